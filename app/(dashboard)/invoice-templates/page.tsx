import { Files } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeCadence } from '@/components/recurring/cadence';
import { SectionTabs } from '@/components/shell/section-tabs';
import { ButtonLink } from '@/components/ui/button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { can } from '@/lib/api/query';
import { listTemplates } from '@/lib/recurring/template-operations';

export const metadata = { title: 'Invoice templates' };

export default async function TemplatesPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const mayWrite = await can('invoices:write');
  const create = mayWrite && (
    <ButtonLink variant="primary" href="/invoice-templates/new">
      New template
    </ButtonLink>
  );
  return (
    <Page title="Templates" tabs={<SectionTabs />} actions={create}>
      <DataTable
        noun="templates"
        operation={listTemplates}
        searchParams={searchParams}
        rowHref={({ id }) => `/invoice-templates/${id}`}
        columns={[
          { header: 'Name', className: 'wrap-anywhere', cell: ({ name }) => name },
          {
            header: 'Lines',
            hideBelow: 'md',
            className: 'wrap-anywhere',
            cell: ({ lines }) => (
              <span className="line-clamp-1">{lines.map(({ description }) => description).join(', ')}</span>
            ),
          },
          { header: 'Repeats', className: 'whitespace-nowrap', cell: describeCadence },
          { header: 'Currency', hideBelow: 'sm', cell: ({ currency }) => currency },
          {
            header: '',
            cell: ({ id, name }) =>
              mayWrite && (
                <ButtonLink
                  size="sm"
                  aria-label={`Use ${name}`}
                  href={`/recurring-invoices/new?template=${id}`}
                >
                  Use
                </ButtonLink>
              ),
          },
        ]}
        empty={
          <EmptyState
            icon={<Files />}
            title="No templates yet"
            description="Write the lines and terms of a recurring invoice once, then use them for any customer."
          />
        }
      />
    </Page>
  );
}
