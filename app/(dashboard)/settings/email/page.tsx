import type { ReactNode } from 'react';
import { EmailTabs } from '@/components/mail/email-tabs';
import { EmailKindList } from '@/components/mail/email-kind-list';
import { MailServerNotice } from '@/components/mail/mail-server-notice';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { emailSettingsOperations } from '@/lib/notifications/emails/settings';

export const metadata = { title: 'E-mail' };

export default async function EmailSettingsPage(): Promise<ReactNode> {
  return (
    <Page
      title="E-mail"
      description="What your customers are sent, each in their own language."
      tabs={<EmailTabs />}
    >
      <MailServerNotice />
      <EmailKindList switchedOn={await query(emailSettingsOperations.get, {})} />
    </Page>
  );
}
