// The actions on an invoice that can settle it, and so reach the subscription or the purchase behind it.
import { z } from 'zod';
import { CREDIT_REASONS, type Invoice } from '@/db/schema/invoices';
import { type Credit, creditOfLines, creditOfTotal } from '@/lib/billing/credits';
import { sumTaxes } from '@/lib/billing/totals';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { metadataField, noteField, positiveAmountField, referenceField } from '@/lib/core/fields';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { ownerOf } from '@/lib/customers/find';
import { applyCredit, assertCreditable, issueCreditNote, loadUncredited } from '@/lib/invoices/credit-notes';
import { finalizeDraft } from '@/lib/invoices/drafts';
import { lockInvoice, requireInvoice } from '@/lib/invoices/find';
import { presentInvoice, toCreditNoteView } from '@/lib/invoices/present';
import { creditNoteSchema, invoiceSchema } from '@/lib/invoices/schemas';
import { voidInvoice, writeOffInvoice } from '@/lib/invoices/void';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { assertNoPaymentInFlight } from '@/lib/payments/find';
import { chargeNow } from './charge-now';
import { actAndCollect } from './collect';
import { afterInvoiceChange } from './consequences';

const byId = z.strictObject({ id: referenceField });

export const finalizeInvoice = defineOperation({
  name: 'invoices.finalize',
  summary: 'Number, freeze and issue a draft',
  kind: 'workflow',
  method: 'POST',
  path: '/invoices/{id}/finalize',
  permission: 'invoices:write',
  movesMoney: true,
  input: byId,
  output: invoiceSchema,
  async run(ctx, { id }) {
    await actAndCollect(ctx, async (tx) => ({
      result: id,
      invoice: await finalizeDraft(tx, await lockInvoice(tx, id)),
    }));
    return presentInvoice(ctx, await requireInvoice(ctx, id));
  },
});

export const chargeInvoice = defineOperation({
  name: 'invoices.charge',
  summary: "Charge an open invoice to the customer's saved payment method now",
  kind: 'workflow',
  method: 'POST',
  path: '/invoices/{id}/charge',
  permission: 'payments:write',
  movesMoney: true,
  input: byId,
  output: invoiceSchema,
  run: (ctx, { id }) => chargeNow(ctx, id),
});

export const voidOpenInvoice = defineOperation({
  name: 'invoices.void',
  summary: 'Void an unpaid invoice',
  kind: 'write',
  method: 'POST',
  path: '/invoices/{id}/void',
  permission: 'invoices:write',
  movesMoney: true,
  input: byId,
  output: invoiceSchema,
  async run(ctx, { id }) {
    const invoice = await lockInvoice(ctx, id);
    await assertNoPaymentInFlight(ctx, id);
    await voidInvoice(ctx, invoice);
    return presentInvoice(ctx, await afterInvoiceChange(ctx, id));
  },
});

export const writeOff = defineOperation({
  name: 'invoices.write_off',
  summary: 'Stop chasing an invoice, and book it as bad debt',
  kind: 'write',
  method: 'POST',
  path: '/invoices/{id}/write_off',
  permission: 'invoices:write',
  movesMoney: true,
  input: byId,
  output: invoiceSchema,
  async run(ctx, { id }) {
    const invoice = await lockInvoice(ctx, id);
    await assertNoPaymentInFlight(ctx, id);
    await writeOffInvoice(ctx, invoice);
    return presentInvoice(ctx, await afterInvoiceChange(ctx, id));
  },
});

const creditInput = z.strictObject({
  invoice: referenceField,
  amount: positiveAmountField.optional().describe('Tax included, and spread over the lines.'),
  lines: z
    .array(z.strictObject({ line: z.int().min(0), amount: positiveAmountField }))
    .min(1)
    .max(1000)
    .optional()
    .describe('In place of amount: line positions, with amounts after discount and before exclusive tax.'),
  reason: z.enum(CREDIT_REASONS).exclude(['unused_time', 'refund', 'dispute']),
  memo: noteField.optional(),
  metadata: metadataField.optional(),
});

const creditChoice = creditInput.pick({ invoice: true, amount: true, lines: true });

/** With neither an amount nor lines, all that is left. */
async function chooseCredit(
  ctx: Context,
  invoice: Invoice,
  { amount, lines }: z.output<typeof creditChoice>,
): Promise<Credit> {
  const { left, lines: invoiced } = await loadUncredited(ctx, invoice);
  if (!lines) {
    const total = amount ?? Math.max(left.total, 1);
    await assertCreditable(ctx, invoice, total);
    return creditOfTotal(left, total);
  }
  if (amount !== undefined) throw invalidRequest('amount', 'Give an amount or lines, not both.');
  for (const [index, { line }] of lines.entries()) {
    const wanted = sumAmounts(lines.filter((other) => other.line === line).map((other) => other.amount));
    const available = left.lines.find((open) => open.line === line)?.amount ?? 0;
    if (wanted > available) {
      const message = `Only ${formatMoney(available, invoice.currency)} of that line is left to credit.`;
      throw new AppError('amount_exceeds_invoice', message, { param: `lines.${index}.amount` });
    }
  }
  const credit = creditOfLines(left, invoiced, lines);
  await assertCreditable(ctx, invoice, credit.subtotal > left.subtotal ? left.total + 1 : credit.total);
  return credit;
}

export const previewCreditNote = defineOperation({
  name: 'credit_notes.preview',
  summary: 'See what a credit note would come to, with its tax',
  kind: 'read',
  method: 'POST',
  path: '/credit_notes/preview',
  permission: 'invoices:read',
  input: creditChoice,
  output: creditNoteSchema
    .pick({
      currency: true,
      subtotal: true,
      taxes: true,
      tax: true,
      total: true,
      against_due: true,
      to_balance: true,
    })
    .extend({
      uncredited_lines: z
        .array(z.object({ line: z.int(), amount: z.int() }))
        .describe('What is left to credit of each line, before this credit note.'),
    }),
  async run(ctx, input) {
    const invoice = await requireInvoice(ctx, input.invoice);
    const { subtotal, taxes, total } = await chooseCredit(ctx, invoice, input);
    const { againstDue, toBalance } = applyCredit(invoice, total);
    return {
      currency: invoice.currency,
      subtotal,
      taxes,
      tax: sumTaxes(taxes),
      total,
      against_due: againstDue,
      to_balance: toBalance,
      uncredited_lines: (await loadUncredited(ctx, invoice)).left.lines,
    };
  },
});

export const createCreditNote = defineOperation({
  name: 'credit_notes.create',
  summary: 'Credit all or part of an invoice: first what is due, then the credit balance',
  kind: 'write',
  method: 'POST',
  path: '/credit_notes',
  permission: 'invoices:write',
  movesMoney: true,
  input: creditInput,
  output: creditNoteSchema,
  async run(ctx, input) {
    const invoice = await lockInvoice(ctx, input.invoice);
    const { reason, memo, metadata } = input;
    const note = await issueCreditNote(ctx, invoice, await chooseCredit(ctx, invoice, input), {
      reason,
      memo,
      metadata,
    });
    await afterInvoiceChange(ctx, invoice.id);
    return toCreditNoteView(note, await ownerOf(ctx, note), invoice);
  },
});
