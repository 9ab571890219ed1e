import type { ReactNode } from 'react';
import { MailFrame } from '@/components/mail/mail-frame';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import { StatusBadge } from '@/components/ui/badge';
import { DateTime } from '@/components/ui/date-time';
import { DownloadButton } from '@/components/ui/files';
import { countOf } from '@/components/ui/humanize';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { requireMember } from '@/lib/auth/session';
import { getEmail } from '@/lib/mail/operations';
import { sendsMail } from '@/lib/mail/queue';

export const metadata = { title: 'E-mail' };

export default async function EmailPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { caller } = await requireMember();
  const email = await query(getEmail, { id: (await params).id });
  const { id, subject, status, attachment } = email;
  return (
    <Page
      title={<bdi>{subject}</bdi>}
      badge={<StatusBadge status={status} />}
      description={
        <>
          To {email.to} · <DateTime value={email.sent_at ?? email.created_at} format="datetime" />
        </>
      }
      back={{ href: '/settings/email/outbox', label: 'Outbox' }}
      actions={
        <>
          {attachment && (
            <DownloadButton operation={`${attachment.type}s.get_pdf`} input={{ id: attachment.id }}>
              Attachment
            </DownloadButton>
          )}
          {status !== 'sent' && sendsMail(caller) && (
            <ActionButton operation="emails.retry" input={{ id }} variant="primary" success="Sending">
              Send now
            </ActionButton>
          )}
        </>
      }
    >
      {email.last_error && (
        <Alert
          tone={status === 'failed' ? 'danger' : 'warning'}
          title={`Not sent after ${countOf(email.attempts, 'attempt')}`}
        >
          {email.last_error}
        </Alert>
      )}
      {email.body ? (
        <MailFrame subject={subject} html={email.body.html} />
      ) : (
        <Alert tone="neutral">It holds a sign-in link, which your role may not see.</Alert>
      )}
    </Page>
  );
}
