import { z } from 'zod';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';

const days = z.int().min(0).max(365);

export const subscriptionSettings = defineSettings({
  name: 'subscriptions',
  schema: z.strictObject({
    calendar_billing: z
      .boolean()
      .describe('New subscriptions renew on the 1st, after a prorated first period.'),
    downgrade_timing: z.enum(['period_end', 'now']).describe('When a change that is no upgrade applies.'),
    downgrade_lockout_days: days.describe('Refuse downgrades this close to a renewal. 0 never does.'),
    customers_can_pause: z.boolean(),
    customers_can_assign_seats: z.boolean().describe('They add and remove named holders in the portal.'),
    trial_reminder_days: days.describe('Remind this long before a trial ends. 0 never does.'),
    renewal_reminder_days: days.describe(
      'Remind this long before a period of over a month renews. 0 never does.',
    ),
  }),
  defaults: {
    calendar_billing: false,
    downgrade_timing: 'period_end',
    downgrade_lockout_days: 0,
    customers_can_pause: false,
    customers_can_assign_seats: true,
    trial_reminder_days: 3,
    renewal_reminder_days: 7,
  },
});

export const subscriptionSettingsOperations = settingsOperations(subscriptionSettings);
