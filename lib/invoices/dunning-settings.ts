import { z } from 'zod';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';

export const dunningSettings = defineSettings({
  name: 'dunning',
  schema: z.strictObject({
    retry_days: z
      .array(z.int().min(1).max(365))
      .max(10)
      .refine(
        (days) => days.every((day, index) => day > (days[index - 1] ?? 0)),
        'must rise from one to the next',
      )
      .describe(
        'Days after the first failure, or the due date, on which to retry or remind. The last one suspends.',
      ),
    grace_days: z.int().min(0).max(365).describe('How long a past-due subscription keeps its access.'),
  }),
  defaults: { retry_days: [1, 3, 7, 14], grace_days: 3 },
});

export const dunningSettingsOperations = settingsOperations(dunningSettings);
