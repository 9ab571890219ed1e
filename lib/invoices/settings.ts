import { z } from 'zod';
import { amountField, currencyField } from '@/lib/core/fields';
import { defineSettings, settingsOperations } from '@/lib/operation/settings';

export const paymentTermsField = z.int().min(0).max(365).describe('Days from issue until payment is due.');

export const invoiceSettings = defineSettings({
  name: 'invoices',
  schema: z.strictObject({
    payment_terms_days: paymentTermsField,
    tax_rounding: z
      .enum(['invoice', 'line'])
      .describe('Whether tax is rounded once per rate, or on each line.'),
    approval_thresholds: z
      .array(z.strictObject({ currency: currencyField, amount: amountField }))
      .max(50)
      .refine(
        (thresholds) => new Set(thresholds.map(({ currency }) => currency)).size === thresholds.length,
        'must name each currency once',
      )
      .describe('A draft whose total is above the amount for its currency must be approved.'),
    quantity_reminder_days: z
      .int()
      .min(1)
      .max(90)
      .describe('How often an unanswered quantity request is repeated.'),
    pause_charging_after_failures: z
      .int()
      .min(1)
      .max(20)
      .describe("The failed charges in a row after which a recurring invoice's automatic charging pauses."),
  }),
  defaults: {
    payment_terms_days: 30,
    tax_rounding: 'invoice',
    approval_thresholds: [],
    quantity_reminder_days: 3,
    pause_charging_after_failures: 3,
  },
});

export const invoiceSettingsOperations = settingsOperations(invoiceSettings);
