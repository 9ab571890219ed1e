import type { ReactNode } from 'react';
import { SwitchField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Page } from '@/components/ui/page';
import { MailServerNotice } from '@/components/mail/mail-server-notice';
import { query } from '@/lib/api/query';
import { requireMember } from '@/lib/auth/session';
import { getNotificationChoices } from '@/lib/notifications/members/operations';

export const metadata = { title: 'Notifications' };

export default async function NotificationSettingsPage(): Promise<ReactNode> {
  const [{ user }, { topics }] = await Promise.all([requireMember(), query(getNotificationChoices, {})]);
  const emailed = Object.fromEntries(topics.map((topic) => [topic.key, topic.emailed]));
  return (
    <Page
      title="Notifications"
      description={`The dashboard shows all of these. Choose which are also e-mailed to ${user.email}.`}
      className="max-w-xl"
    >
      <MailServerNotice />
      <Form operation="notifications.update_choices" defaults={{ emailed }} success="Saved">
        {topics.map(({ key, name }) => (
          <SwitchField key={key} name={`emailed.${key}`} label={name} />
        ))}
      </Form>
    </Page>
  );
}
