import { Mail } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmailTabs } from '@/components/mail/email-tabs';
import { MailServerNotice } from '@/components/mail/mail-server-notice';
import { StatusBadge } from '@/components/ui/badge';
import { BulkAction } from '@/components/ui/bulk-action';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { EMAIL_STATUSES } from '@/db/schema/mail';
import { requireMember } from '@/lib/auth/session';
import { listEmails } from '@/lib/mail/operations';
import { sendsMail } from '@/lib/mail/queue';

export const metadata = { title: 'Outbox' };

export default async function OutboxPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { caller } = await requireMember();
  const retry = (
    <BulkAction
      operation="emails.retry"
      label="Send"
      noun="e-mail"
      description="Those that are held, waiting or failed are sent now."
    />
  );
  return (
    <Page title="E-mail" description="Everything that was sent, or is waiting to be." tabs={<EmailTabs />}>
      <MailServerNotice />
      <DataTable
        noun="e-mails"
        operation={listEmails}
        searchParams={searchParams}
        searchPlaceholder="Search by address or subject"
        filters={[{ name: 'status', label: 'Status', options: EMAIL_STATUSES }]}
        bulkActions={sendsMail(caller) ? retry : undefined}
        rowHref={({ id }) => `/settings/email/outbox/${id}`}
        columns={[
          { header: 'Subject', className: 'wrap-anywhere', cell: ({ subject }) => <bdi>{subject}</bdi> },
          { header: 'To', hideBelow: 'sm', className: 'wrap-anywhere', cell: ({ to }) => to },
          { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
          {
            header: 'Written',
            align: 'end',
            hideBelow: 'md',
            cell: ({ created_at }) => <DateTime value={created_at} />,
          },
        ]}
        empty={
          <EmptyState
            icon={<Mail />}
            title="No e-mail yet"
            description="Invoices, receipts and reminders show here as they are written."
          />
        }
      />
    </Page>
  );
}
