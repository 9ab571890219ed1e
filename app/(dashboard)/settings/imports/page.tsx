import type { ReactNode } from 'react';
import { KIND_DETAILS } from '@/components/imports/kinds';
import { StatusBadge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { listImports } from '@/lib/imports/operations';

export const metadata = { title: 'Imports' };

export default function ImportsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page
      title="Imports"
      description="Bring your data from CSV or xlsx. You see a dry run first, nothing is duplicated, and no e-mail is sent."
    >
      <Card className="divide-y p-0">
        {Object.entries(KIND_DETAILS).map(([kind, { title, description, permission }]) => (
          <div key={kind} className="flex items-center justify-between gap-4 px-4 py-3">
            <div>
              <p className="font-medium">{title}</p>
              <p className="text-muted-foreground text-xs">{description}</p>
            </div>
            <Can permission={permission}>
              <ButtonLink
                size="sm"
                href={`/settings/imports/new?kind=${kind}`}
                aria-label={`Import ${title.toLowerCase()}`}
              >
                Import
              </ButtonLink>
            </Can>
          </div>
        ))}
      </Card>
      <Section title="History">
        <DataTable
          noun="imports"
          operation={listImports}
          input={{ dry_run: false }}
          searchParams={searchParams}
          exportable={false}
          rowHref={({ id }) => `/settings/imports/${id}`}
          columns={[
            { header: 'Import', cell: ({ kind }) => KIND_DETAILS[kind].title },
            { header: 'File', hideBelow: 'lg', className: 'wrap-anywhere', cell: ({ filename }) => filename },
            { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
            { header: 'Imported', align: 'end', cell: ({ created }) => created.toLocaleString('en') },
            {
              header: 'Refused',
              align: 'end',
              hideBelow: 'sm',
              cell: ({ refused }) => refused.toLocaleString('en'),
            },
            {
              header: 'Started',
              align: 'end',
              hideBelow: 'sm',
              cell: ({ created_at }) => <DateTime value={created_at} />,
            },
          ]}
        />
      </Section>
    </Page>
  );
}
