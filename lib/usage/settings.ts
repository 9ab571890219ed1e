import { z } from 'zod';
import { currencyField, positiveAmountField } from '@/lib/core/fields';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';

export const usageSettings = defineSettings({
  name: 'usage',
  schema: z.strictObject({
    early_invoice_amounts: z
      .record(currencyField, positiveAmountField)
      .describe("By currency: invoice a subscription's unbilled usage as soon as it reaches this amount."),
  }),
  defaults: { early_invoice_amounts: {} },
});

export const usageSettingsOperations = settingsOperations(usageSettings);
