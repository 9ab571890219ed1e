import { z } from 'zod';
import { AppError } from '@/lib/core/errors';
import { amountField, currencyField } from '@/lib/core/fields';
import type { Context } from '@/lib/operation/context';
import { defineSettings, readSettings, settingsOperations } from '@/lib/operation/settings';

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
      .describe(
        'A draft whose total is above the amount for its currency must be approved. Only an owner can raise or remove one.',
      ),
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

type Thresholds = (typeof invoiceSettings.defaults)['approval_thresholds'];

/** Otherwise an admin or a key could lift a threshold, issue their own invoice, and put it back. */
function assertMayReplaceThresholds(ctx: Context, thresholds: Thresholds): void {
  if (ctx.actor.permissions.has('organization:write')) return;
  const loosened = readSettings(ctx, invoiceSettings).approval_thresholds.find(
    (earlier) =>
      !thresholds.some(({ currency, amount }) => currency === earlier.currency && amount <= earlier.amount),
  );
  if (!loosened) return;
  throw new AppError(
    'forbidden',
    `Only an owner can raise or remove the threshold for ${loosened.currency}.`,
    {
      param: 'approval_thresholds',
      fix: 'Ask an owner to change it in the dashboard.',
    },
  );
}

const { get, update } = settingsOperations(invoiceSettings);

const guardedUpdate: typeof update = {
  ...update,
  async run(ctx, changes) {
    if (changes.approval_thresholds) assertMayReplaceThresholds(ctx, changes.approval_thresholds);
    return update.run(ctx, changes);
  },
};

export const invoiceSettingsOperations = { get, update: guardedUpdate };
