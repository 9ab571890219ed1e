import type { ReactNode } from 'react';
import { DunningForm } from '@/components/subscriptions/dunning-form';
import { Section } from '@/components/ui/card';
import { FieldRow } from '@/components/ui/field';
import { NumberField, SelectField, SwitchField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { dunningSettingsOperations } from '@/lib/invoices/dunning-settings';
import { subscriptionSettingsOperations } from '@/lib/subscriptions/settings';

export const metadata = { title: 'Subscription settings' };

const DOWNGRADE_TIMINGS = [
  { value: 'period_end', label: 'At the next renewal' },
  { value: 'now', label: 'At once, with a credit' },
];

export default async function SubscriptionSettingsPage(): Promise<ReactNode> {
  const [subscriptions, dunning] = await Promise.all([
    query(subscriptionSettingsOperations.get, {}),
    query(dunningSettingsOperations.get, {}),
  ]);
  return (
    <Page title="Subscriptions" className="max-w-xl">
      <Section title="Renewals and changes">
        <Form operation="settings.update_subscriptions" defaults={subscriptions} success="Saved">
          <FieldRow>
            <SelectField name="downgrade_timing" label="Downgrades apply" options={DOWNGRADE_TIMINGS} />
            <NumberField
              name="downgrade_lockout_days"
              label="Days closed to downgrades"
              hint="Just before each renewal. 0 allows them always."
              required
            />
          </FieldRow>
          <FieldRow>
            <NumberField
              name="trial_reminder_days"
              label="Days' notice of a trial's end"
              hint="0 sends no reminder."
              required
            />
            <NumberField
              name="renewal_reminder_days"
              label="Days' notice of a renewal"
              hint="For periods of over a month."
              required
            />
          </FieldRow>
          <SwitchField
            name="calendar_billing"
            label="Renew on the 1st"
            hint="For new subscriptions, after a prorated first period."
          />
          <SwitchField
            name="customers_can_pause"
            label="Let customers pause in the portal"
            hint="They have no access while paused."
          />
          <SwitchField
            name="customers_can_assign_seats"
            label="Let customers assign seats in the portal"
            hint="A holder's e-mail address becomes their id. Switch it off if your app adds them itself."
          />
        </Form>
      </Section>
      <Section title="Unpaid invoices">
        <DunningForm settings={dunning} />
      </Section>
    </Page>
  );
}
