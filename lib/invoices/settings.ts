import { z } from 'zod';
import { defineSettings } from '@/lib/operation/settings';

export const paymentTermsField = z.int().min(0).max(365).describe('Days from issue until payment is due.');

export const invoiceSettings = defineSettings({
  name: 'invoices',
  schema: z.strictObject({
    payment_terms_days: paymentTermsField,
    tax_rounding: z
      .enum(['invoice', 'line'])
      .describe('Whether tax is rounded once per rate, or on each line.'),
  }),
  defaults: { payment_terms_days: 30, tax_rounding: 'invoice' },
});
