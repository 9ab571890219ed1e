// Here rather than with invoices, because catching up on instalments can restore a subscription.
import { z } from 'zod';
import type { Invoice } from '@/db/schema/invoices';
import { dateField, noteField, positiveAmountField, referenceField } from '@/lib/core/fields';
import { invoiceRescheduled } from '@/lib/invoices/events';
import { lockInvoice } from '@/lib/invoices/find';
import { presentInvoice } from '@/lib/invoices/present';
import { invoiceSchema, type InvoiceView } from '@/lib/invoices/schemas';
import { cancelInstalment, splitInvoice, waiveInstalment } from '@/lib/invoices/split';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { defineOperation } from '@/lib/operation/operation';
import { assertNoPaymentInFlight } from '@/lib/payments/find';
import { afterInvoiceChange } from './consequences';

const MAX_INSTALMENTS = 60;

const action = { kind: 'write', permission: 'invoices:write', output: invoiceSchema } as const;
const oneInstalment = z.strictObject({
  id: referenceField,
  number: z.coerce.number<number | string>().int().min(1),
});

async function reschedule(
  ctx: TransactionContext,
  id: string,
  change: (invoice: Invoice) => Promise<void>,
): Promise<InvoiceView> {
  const invoice = await lockInvoice(ctx, id);
  await assertNoPaymentInFlight(ctx, id);
  await change(invoice);
  const view = await presentInvoice(ctx, await afterInvoiceChange(ctx, id));
  await emit(ctx, invoiceRescheduled, view, invoice.customerId);
  return view;
}

export const setInstalments = defineOperation({
  ...action,
  name: 'invoices.split',
  summary: 'Split what is due on an invoice into dated instalments',
  method: 'PUT',
  path: '/invoices/{id}/instalments',
  input: z.strictObject({
    id: referenceField,
    instalments: z
      .array(z.strictObject({ amount: positiveAmountField, due_date: dateField }))
      .min(2)
      .max(MAX_INSTALMENTS),
  }),
  run: (ctx, { id, instalments }) =>
    reschedule(ctx, id, (invoice) => splitInvoice(ctx, invoice, instalments)),
});

export const waiveOneInstalment = defineOperation({
  ...action,
  name: 'invoices.waive_instalment',
  summary: 'Forgive what is unpaid of an instalment, with a credit note',
  method: 'POST',
  path: '/invoices/{id}/instalments/{number}/waive',
  movesMoney: true,
  input: oneInstalment.extend({ memo: noteField.optional() }),
  run: (ctx, { id, number, memo }) =>
    reschedule(ctx, id, (invoice) => waiveInstalment(ctx, invoice, number, memo)),
});

export const cancelOneInstalment = defineOperation({
  ...action,
  name: 'invoices.cancel_instalment',
  summary: 'Cancel an instalment, moving its amount to the last unpaid one',
  method: 'POST',
  path: '/invoices/{id}/instalments/{number}/cancel',
  input: oneInstalment,
  run: (ctx, { id, number }) => reschedule(ctx, id, (invoice) => cancelInstalment(ctx, invoice, number)),
});
