import { type Invoice, invoices } from '@/db/schema/invoices';
import { sumTaxes } from '@/lib/billing/totals';
import { invalidState } from '@/lib/core/errors';
import { postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';
import { updateRow } from '@/lib/operation/rows';
import { dueAccount, moveBalances } from './balance';
import { loadUncredited } from './credit-notes';
import { invoiceVoided, invoiceWrittenOff } from './events';
import { assertInvoiceStatus } from './find';
import { emitInvoiceEvent } from './present';

/** Undoes all that is left of an unpaid invoice. It keeps its number, and returns the balances that it took. */
export async function voidInvoice(ctx: TransactionContext, invoice: Invoice): Promise<Invoice> {
  assertInvoiceStatus(invoice, ['open', 'uncollectible'], 'voided');
  if (invoice.amountPaid > 0) {
    throw invalidState(
      `Invoice ${invoice.number} is partly paid, so it cannot be voided.`,
      'Issue a credit note for the rest, or write it off.',
    );
  }
  const { left } = await loadUncredited(ctx, invoice);
  const tax = sumTaxes(left.taxes);
  await moveBalances(ctx, invoice.customerId, { credit: invoice.creditApplied, carried: invoice.carriedIn });
  await postEntry(ctx, {
    customerId: invoice.customerId,
    causeId: invoice.id,
    description: `Invoice ${invoice.number} voided`,
    currency: invoice.currency,
    debit: { revenue: left.total - tax, tax_payable: tax, carried_forward: invoice.carriedIn },
    credit: { [dueAccount(invoice)]: invoice.amountDue, customer_credit: invoice.creditApplied },
  });
  const voided = await updateRow(ctx, invoices, invoice.id, {
    status: 'void',
    voidedAt: ctx.now,
    amountDue: 0,
    nextCollectionAt: null,
    expiresAt: null,
  });
  await emitInvoiceEvent(ctx, invoiceVoided, voided);
  return voided;
}

/** Stops chasing an invoice and books it as bad debt. It stays owed, and a later payment recovers it. */
export async function writeOffInvoice(ctx: TransactionContext, invoice: Invoice): Promise<Invoice> {
  assertInvoiceStatus(invoice, ['open'], 'written off');
  if (invoice.provisional) {
    throw invalidState(
      `Invoice ${invoice.number} has bought nothing yet, so nothing is owed.`,
      'Void it instead.',
    );
  }
  await postEntry(ctx, {
    customerId: invoice.customerId,
    causeId: invoice.id,
    description: `Invoice ${invoice.number} written off`,
    currency: invoice.currency,
    debit: { bad_debt: invoice.amountDue },
    credit: { receivable: invoice.amountDue },
  });
  const writtenOff = await updateRow(ctx, invoices, invoice.id, {
    status: 'uncollectible',
    writtenOffAt: ctx.now,
    delinquentSince: invoice.delinquentSince ?? ctx.now,
    dunningEndedAt: invoice.dunningEndedAt ?? ctx.now,
    nextCollectionAt: null,
    expiresAt: null,
  });
  await emitInvoiceEvent(ctx, invoiceWrittenOff, writtenOff);
  return writtenOff;
}
