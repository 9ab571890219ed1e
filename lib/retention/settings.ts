import { z } from 'zod';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';

export const retentionSettings = defineSettings({
  name: 'retention',
  schema: z.strictObject({
    bin_days: z.int().min(1).max(3650).describe('How long a deleted record can be restored.'),
    history_days: z
      .int()
      .min(90)
      .max(36500)
      .nullable()
      .describe('How long events and e-mails are kept. Null keeps them.'),
    financial_years: z
      .int()
      .min(1)
      .max(100)
      .describe('How many whole calendar years financial records and the audit log are kept.'),
    purge_automatically: z.boolean().describe('Purges every hour, without being asked.'),
  }),
  defaults: { bin_days: 30, history_days: null, financial_years: 7, purge_automatically: false },
});

export const retentionSettingsOperations = settingsOperations(retentionSettings);
