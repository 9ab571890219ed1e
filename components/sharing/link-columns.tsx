import { Badge, StatusBadge } from '@/components/ui/badge';
import { DateTime } from '@/components/ui/date-time';
import type { Column } from '@/components/ui/table';
import type { LinkView } from '@/lib/sharing/schemas';

export const linkHref = ({ id }: LinkView): string => `/shared-links/${id}`;

export const LINK_NAME_COLUMN: Column<LinkView> = {
  header: 'Name',
  className: 'wrap-anywhere',
  cell: ({ name }) => name,
};

export const LINK_STATE_COLUMNS: Column<LinkView>[] = [
  {
    header: 'Inbox',
    cell: ({ unread_count, review_count }) => (
      <div className="flex flex-wrap gap-1">
        {unread_count > 0 && <Badge tone="info">{unread_count} unread</Badge>}
        {review_count > 0 && <Badge tone="warning">{review_count} to review</Badge>}
      </div>
    ),
  },
  { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
  { header: 'Visits', align: 'end', hideBelow: 'md', cell: ({ visit_count }) => visit_count },
  {
    header: 'Expires',
    align: 'end',
    hideBelow: 'sm',
    cell: ({ expires_at }) => <DateTime value={expires_at} />,
  },
];
