import { Webhook } from 'lucide-react';
import type { ReactNode } from 'react';
import { NewEndpointDialog } from '@/components/developers/endpoint-dialogs';
import { describePatterns, EndpointBadge } from '@/components/developers/endpoint-status';
import { SectionTabs } from '@/components/shell/section-tabs';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { eventTypeNames } from '@/lib/api/registry';
import { listEndpoints } from '@/lib/webhooks/endpoint-operations';

export const metadata = { title: 'Webhooks' };

export default function WebhooksPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title="Webhooks" tabs={<SectionTabs />} actions={<NewEndpointDialog types={eventTypeNames} />}>
      <DataTable
        noun="endpoints"
        operation={listEndpoints}
        searchParams={searchParams}
        exportable={false}
        rowHref={({ id }) => `/developers/webhooks/${id}`}
        columns={[
          { header: 'Address', className: 'wrap-anywhere', cell: ({ url }) => url },
          { header: 'Description', hideBelow: 'lg', cell: ({ description }) => description },
          { header: 'Events', hideBelow: 'sm', cell: describePatterns },
          { header: 'Status', cell: (endpoint) => <EndpointBadge endpoint={endpoint} /> },
        ]}
        empty={
          <EmptyState
            icon={<Webhook />}
            title="No endpoints yet"
            description="Add one, and your app is told when an invoice is paid or a subscription changes."
          />
        }
      />
    </Page>
  );
}
