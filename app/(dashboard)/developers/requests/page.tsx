import { ArrowLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { SectionTabs } from '@/components/shell/section-tabs';
import { Badge } from '@/components/ui/badge';
import { Copyable } from '@/components/ui/copy-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { listRequests } from '@/lib/api/request-log-operations';

export const metadata = { title: 'Requests' };

export default function RequestsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title="Requests" tabs={<SectionTabs />}>
      <DataTable
        noun="requests"
        operation={listRequests}
        searchParams={searchParams}
        searchPlaceholder="Search by request ID or path"
        filters={[{ name: 'outcome', label: 'Outcome', options: ['succeeded', 'failed'] }]}
        columns={[
          {
            header: 'Status',
            cell: ({ status }) => <Badge tone={status < 400 ? 'success' : 'danger'}>{status}</Badge>,
          },
          {
            header: 'Request',
            className: 'wrap-anywhere',
            cell: ({ method, path, error_message }) => (
              <>
                <code className="text-xs">
                  {method} {path}
                </code>
                {error_message && <p className="text-muted-foreground text-[13px]">{error_message}</p>}
              </>
            ),
          },
          { header: 'Key', hideBelow: 'lg', className: 'min-w-24', cell: ({ api_key_name }) => api_key_name },
          {
            header: 'ID',
            hideBelow: 'lg',
            className: 'whitespace-nowrap',
            cell: ({ id }) => <Copyable value={id} />,
          },
          { header: 'Took', align: 'end', hideBelow: 'md', cell: ({ duration_ms }) => `${duration_ms} ms` },
          {
            header: 'When',
            align: 'end',
            hideBelow: 'sm',
            cell: ({ created_at }) => <DateTime value={created_at} format="datetime" />,
          },
        ]}
        empty={
          <EmptyState
            icon={<ArrowLeftRight />}
            title="No requests yet"
            description="Calls made with an API key are listed for seven days, apart from checks and tracked usage."
          />
        }
      />
    </Page>
  );
}
