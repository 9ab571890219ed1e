import type { ReactNode } from 'react';
import { EmailTabs } from '@/components/mail/email-tabs';
import { LetterList } from '@/components/mail/letter-list';
import { MailServerNotice } from '@/components/mail/mail-server-notice';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { emailSettingsOperations } from '@/lib/notifications/letters/settings';

export const metadata = { title: 'E-mail' };

export default async function EmailSettingsPage(): Promise<ReactNode> {
  return (
    <Page
      title="E-mail"
      description="What your customers are sent, each in their own language."
      tabs={<EmailTabs />}
    >
      <MailServerNotice />
      <LetterList switchedOn={await query(emailSettingsOperations.get, {})} />
    </Page>
  );
}
