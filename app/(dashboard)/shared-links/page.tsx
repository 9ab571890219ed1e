import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { LINK_NAME_COLUMN, LINK_STATE_COLUMNS, linkHref } from '@/components/sharing/link-columns';
import { NewLinkDialog } from '@/components/sharing/link-dialogs';
import { SectionTabs } from '@/components/shell/section-tabs';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { listSharedLinks } from '@/lib/sharing/link-operations';

export const metadata = { title: 'Shared links' };

const INBOX = [
  { value: 'true', label: 'Needs attention' },
  { value: 'false', label: 'Dealt with' },
];

export default function SharedLinksPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title="Shared links" tabs={<SectionTabs />} actions={<NewLinkDialog />}>
      <DataTable
        noun="links"
        operation={listSharedLinks}
        searchParams={searchParams}
        rowHref={linkHref}
        filters={[{ name: 'needs_attention', label: 'Inbox', options: INBOX }]}
        columns={[
          LINK_NAME_COLUMN,
          {
            header: 'Customer',
            hideBelow: 'sm',
            className: 'wrap-anywhere',
            cell: ({ customer_name }) => customer_name,
          },
          ...LINK_STATE_COLUMNS,
        ]}
        empty={
          <EmptyState
            icon={<Link2 />}
            title="No shared links yet"
            description="Make one for a customer's accountant, procurement team or auditor. Their comments and uploads arrive here."
          />
        }
      />
    </Page>
  );
}
