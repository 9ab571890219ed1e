import { type Invoice, invoices } from '@/db/schema/invoices';
import { postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';
import { updateRow } from '@/lib/operation/rows';
import { moveBalances } from './balance';
import { invoicePaid } from './events';
import { isPayable } from './find';
import { followInstalments } from './instalments';
import { emitInvoiceEvent } from './present';

type Amounts = Partial<
  Pick<Invoice, 'amountPaid' | 'amountCredited' | 'creditedAgainstDue' | 'amountRefunded' | 'carriedOut'>
>;

/** Stores an invoice's new amounts with `lessDue` taken off what is due, and marks it paid if that was the last. */
export async function reduceDue(
  ctx: TransactionContext,
  invoice: Invoice,
  lessDue: number,
  amounts: Amounts,
): Promise<Invoice> {
  const amountDue = invoice.amountDue - lessDue;
  const becomesPaid = isPayable(invoice) && amountDue === 0;
  const paid = { status: 'paid', paidAt: ctx.now, nextCollectionAt: null, expiresAt: null } as const;
  const updated = await updateRow(ctx, invoices, invoice.id, {
    ...amounts,
    amountDue,
    ...(becomesPaid ? paid : followInstalments({ ...invoice, amountDue }, ctx.now)),
  });
  if (becomesPaid) await emitInvoiceEvent(ctx, invoicePaid, updated);
  return updated;
}

/** Passes an amount that is too small to charge on to the customer's next invoice. */
export async function carryForward(ctx: TransactionContext, invoice: Invoice): Promise<Invoice> {
  const amount = invoice.amountDue;
  await moveBalances(ctx, invoice.customerId, { carried: amount });
  await postEntry(ctx, {
    customerId: invoice.customerId,
    causeId: invoice.id,
    description: `Invoice ${invoice.number} carried to the next`,
    currency: invoice.currency,
    debit: { carried_forward: amount },
    credit: { receivable: amount },
  });
  return reduceDue(ctx, invoice, amount, { carriedOut: invoice.carriedOut + amount });
}
