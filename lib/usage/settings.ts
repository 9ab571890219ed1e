import { z } from 'zod';
import { currencyField, positiveAmountField } from '@/lib/core/fields';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';

export const usageSettings = defineSettings({
  name: 'usage',
  schema: z.strictObject({
    early_invoice_amounts: z
      .record(currencyField, positiveAmountField)
      .describe("By currency: invoice a subscription's unbilled usage as soon as it reaches this amount."),
    take_back_pack_units: z
      .boolean()
      .describe(
        'A pack that is refunded, credited or lost in a dispute loses that share of its unspent units.',
      ),
  }),
  defaults: { early_invoice_amounts: {}, take_back_pack_units: true },
});

export const usageSettingsOperations = settingsOperations(usageSettings);
