import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { SectionTabs } from '@/components/shell/section-tabs';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { listRejectedEvents } from '@/lib/usage/history/event-operations';

export const metadata = { title: 'Rejected usage' };

const REASONS = [
  { value: 'not_found', label: 'Unknown customer, feature or holder' },
  { value: 'invalid_request', label: 'Not valid' },
  { value: 'id_conflict', label: 'ID used for another event' },
  { value: 'timestamp_too_old', label: 'Too old' },
  { value: 'timestamp_in_future', label: 'In the future' },
];

export default function RejectedUsagePage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title="Usage" tabs={<SectionTabs />}>
      <DataTable
        noun="rejected events"
        operation={listRejectedEvents}
        searchParams={searchParams}
        filters={[{ name: 'code', label: 'Reason', options: REASONS }]}
        columns={[
          { header: 'Received', cell: ({ created_at }) => <DateTime value={created_at} format="datetime" /> },
          { header: 'Reason', className: 'wrap-anywhere', cell: ({ message }) => message },
          {
            header: 'As it was sent',
            hideBelow: 'md',
            className: 'w-1/2',
            cell: ({ payload }) => (
              <code className="text-muted-foreground line-clamp-3 text-xs break-all">{payload}</code>
            ),
          },
        ]}
        empty={
          <EmptyState
            icon={<CircleCheck />}
            title="Nothing was rejected"
            description="An event that cannot be counted stays here for 30 days, with the reason."
          />
        }
      />
    </Page>
  );
}
