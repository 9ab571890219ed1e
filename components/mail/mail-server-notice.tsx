import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { requireMember } from '@/lib/auth/session';
import { isSmtpConfigured } from '@/lib/mail/smtp';

/** Says why nothing is being sent, if nothing is. */
export async function MailServerNotice(): Promise<ReactNode> {
  const { caller } = await requireMember();
  if (caller.environment.mode === 'sandbox') {
    return (
      <Alert tone="neutral">
        A sandbox sends no e-mail: it stays in the outbox. Live has its own choices.
      </Alert>
    );
  }
  if (isSmtpConfigured()) return null;
  return (
    <Alert tone="warning" title="There is no mail server">
      E-mail stays in the outbox. To send it, set <code>SMTP_URL</code> and start Billwright again.
    </Alert>
  );
}
