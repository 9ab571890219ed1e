import { type RecurringInvoice, recurringInvoices } from '@/db/schema/recurring';
import { ownerOf } from '@/lib/customers/find';
import { createDraft } from '@/lib/invoices/drafts';
import type { TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { pauseChargingIfFailing } from './charging';
import { toBillableLines } from './content';
import { recurringPaused } from './events';
import { issueOrSubmit, quantityRequestsFor, requestQuantities } from './quantities';
import { saveRecurring } from './save';
import { periodOf, positionAt } from './schedule';

/** Drafts the next period's invoice of a locked customer, issues it if nothing is missing, and moves on. */
export async function invoiceNextPeriod(
  ctx: TransactionContext,
  due: RecurringInvoice,
): Promise<RecurringInvoice> {
  const customer = await ownerOf(ctx, due);
  // Paused rather than ended, since a customer can come back from the bin.
  if (customer.deletedAt)
    return saveRecurring(ctx, due, { status: 'paused', nextInvoiceAt: null }, recurringPaused);

  const recurring = await pauseChargingIfFailing(ctx, due);
  const { currency, discount, lines, sellerId, paymentTermsDays, purchaseOrder, notes, metadata, authorIds } =
    recurring;
  const period = periodOf(recurring, recurring.nextPeriod);
  const draft = await createDraft(
    ctx,
    customer,
    { currency, discount, lines: toBillableLines(lines, period) },
    {
      reason: 'recurring',
      recurringInvoiceId: recurring.id,
      collection: recurring.chargingPausedAt ? 'invoice' : recurring.collection,
      quantityRequests: quantityRequestsFor(lines, period),
      sellerId,
      paymentTermsDays,
      purchaseOrder,
      notes,
      metadata,
      authorIds,
    },
  );
  if (draft.quantityRequests.length > 0) await requestQuantities(ctx, draft);
  else await issueOrSubmit(ctx, draft);
  return saveRecurring(ctx, recurring, positionAt(recurring, recurring.nextPeriod + 1));
}

export const recurringInvoicing = defineDueWork({
  name: 'Making a recurring invoice',
  rehearsed: true,
  table: recurringInvoices,
  dueAt: recurringInvoices.nextInvoiceAt,
  async run(ctx, recurring) {
    await invoiceNextPeriod(ctx, recurring);
  },
});
