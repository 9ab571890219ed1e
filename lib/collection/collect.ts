import { eq, isNotNull, isNull, lte, notInArray, or } from 'drizzle-orm';
import { type Invoice, invoices } from '@/db/schema/invoices';
import type { Payment } from '@/db/schema/payments';
import { subscriptions } from '@/db/schema/subscriptions';
import { addMilliseconds, HOUR_MS, MINUTE_MS } from '@/lib/core/time';
import { lockOwner } from '@/lib/customers/find';
import { invoicePaymentFailed, invoiceReminded } from '@/lib/invoices/events';
import { amountDueNow } from '@/lib/invoices/instalments';
import { carryForward } from '@/lib/invoices/settle';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { step } from '@/lib/operation/idempotency';
import { findRow, updateRow, visible } from '@/lib/operation/rows';
import { sendCharge } from '@/lib/payments/charge';
import { heldUpUntil, requirePayment } from '@/lib/payments/find';
import { findChargeableMethod } from '@/lib/payments/methods';
import { abandonUnauthenticated, nextCheckTime, openPayment } from '@/lib/payments/record';
import { afterInvoiceChange } from './consequences';
import { recordFailedAttempt } from './dunning';
import { recordAnswer } from './outcome';

const MAX_INVOICES_AT_ONCE = 25;

// Long enough for the first call to be over, where sending twice would charge twice.
const FIRST_CHECK_WITHOUT_IDEMPOTENCY_MS = 10 * MINUTE_MS;

/** Looks again in an hour, in case the outcome of a payment under way sets nothing else. */
async function lookAgainLater(ctx: TransactionContext, invoice: Invoice): Promise<void> {
  await updateRow(ctx, invoices, invoice.id, { nextCollectionAt: addMilliseconds(ctx.now, HOUR_MS) });
}

/** Records the intent to charge a locked invoice to the saved method. Null if there is nothing to send. */
export async function beginCharge(ctx: TransactionContext, invoice: Invoice): Promise<Payment | null> {
  const chargeable = await findChargeableMethod(ctx, invoice.customerId);
  // A merchant of record would put its own tax on top of ours.
  if (!chargeable || (chargeable.manifest.capabilities.merchant_of_record && invoice.tax > 0)) {
    // The e-mail that follows carries a link to pay by hand. A purchase just waits for that.
    if (invoice.provisional) await holdCollection(ctx, invoice);
    else await recordFailedAttempt(ctx, invoice, invoicePaymentFailed);
    return null;
  }
  const { method, manifest } = chargeable;
  if (invoice.amountDue < (manifest.minimum_amounts[invoice.currency] ?? 0)) {
    await carryForward(ctx, invoice);
    await afterInvoiceChange(ctx, invoice.id);
    return null;
  }

  await abandonUnauthenticated(ctx, invoice.id);
  if (invoice.collection === 'automatic') await lookAgainLater(ctx, invoice);
  return openPayment(ctx, invoice, {
    provider: method.provider,
    paymentMethodId: method.id,
    amount: amountDueNow(invoice, ctx.now),
    dueAtStart: invoice.amountDue,
    nextCheckAt: manifest.idempotency_hours
      ? nextCheckTime(ctx, ctx.now)
      : addMilliseconds(ctx.now, FIRST_CHECK_WITHOUT_IDEMPOTENCY_MS),
  });
}

/** Leaves a new invoice for the customer to pay themselves, instead of charging their saved method. */
export async function holdCollection(ctx: TransactionContext, invoice: Invoice): Promise<void> {
  await updateRow(ctx, invoices, invoice.id, { nextCollectionAt: null });
}

/** Does what is due for a locked invoice: a charge to send, or a reminder. */
async function beginCollection(ctx: TransactionContext, invoice: Invoice): Promise<Payment | null> {
  const later = await heldUpUntil(ctx, invoice.id);
  if (later) await updateRow(ctx, invoices, invoice.id, { nextCollectionAt: later });
  else if (invoice.collection === 'automatic') return beginCharge(ctx, invoice);
  else await recordFailedAttempt(ctx, invoice, invoiceReminded);
  return null;
}

async function completeCharge(ctx: WorkflowContext, payment: Payment): Promise<Payment> {
  return recordAnswer(ctx, payment, await sendCharge(ctx, payment));
}

export const invoiceCollection = defineDueWork({
  name: 'Collecting an invoice',
  table: invoices,
  dueAt: invoices.nextCollectionAt,
  priority: 'collection',
  async run(ctx, invoice) {
    const payment = await beginCollection(ctx, invoice);
    return payment ? (after) => completeCharge(after, payment) : undefined;
  },
});

interface Charged<Result> {
  result: Result;
  payment: Payment | null;
}

/**
 * Runs a transaction that may begin a charge, and sends it before answering. A repeat of a request that died
 * does not send it again: the scheduler first asks the provider.
 */
export async function actAndCharge<Result>(
  ctx: WorkflowContext,
  act: (tx: TransactionContext) => Promise<Charged<Result>>,
): Promise<Charged<Result>> {
  let begun = null as Payment | null;
  const { result, paymentId } = await step(ctx, 'act', async (tx) => {
    const acted = await act(tx);
    begun = acted.payment;
    return { result: acted.result, paymentId: acted.payment?.id };
  });
  // What was begun here is rolled back if a repeat of the request got there first.
  if (begun && begun.id === paymentId) return { result, payment: await completeCharge(ctx, begun) };
  return { result, payment: paymentId ? await requirePayment(ctx, paymentId) : null };
}

/** Runs an action that may issue an invoice, and tries the saved method if it is collected automatically. */
export function actAndCollect<Result>(
  ctx: WorkflowContext,
  act: (tx: TransactionContext) => Promise<{ result: Result; invoice: Invoice | null }>,
): Promise<Charged<Result>> {
  return actAndCharge(ctx, async (tx) => {
    const { result, invoice } = await act(tx);
    const isDue = invoice?.status === 'open' && invoice.collection === 'automatic';
    return { result, payment: isDue ? await beginCharge(tx, invoice) : null };
  });
}

/** Makes a locked customer's failed invoices due again at once, as a new payment method deserves. */
export async function retryFailedInvoices(ctx: TransactionContext, customerId: string): Promise<void> {
  const ended = ctx.db
    .select({ id: subscriptions.id })
    .from(subscriptions)
    .where(
      visible(
        ctx,
        subscriptions,
        eq(subscriptions.customerId, customerId),
        eq(subscriptions.status, 'canceled'),
      ),
    );
  // Cancelling stops a subscription's retries, apart from those of its closing invoice.
  const stillChased = or(
    isNotNull(invoices.nextCollectionAt),
    isNull(invoices.subscriptionId),
    notInArray(invoices.subscriptionId, ended),
  );
  const waiting = or(isNotNull(invoices.delinquentSince), eq(invoices.reason, 'subscription_start'));
  const theirs = [
    eq(invoices.customerId, customerId),
    eq(invoices.status, 'open'),
    eq(invoices.collection, 'automatic'),
  ];
  await ctx.db
    .update(invoices)
    .set({ nextCollectionAt: ctx.now })
    .where(visible(ctx, invoices, ...theirs, waiting, stillChased));
}

/** Collects what a customer has due now, without waiting for the scheduler. */
export async function collectDueInvoices(ctx: WorkflowContext, customerId: string): Promise<void> {
  for (let count = 0; count < MAX_INVOICES_AT_ONCE; count += 1) {
    const begun = await inTransaction(ctx, async (tx) => {
      await lockOwner(tx, { customerId });
      const due = await findRow(
        tx,
        invoices,
        eq(invoices.customerId, customerId),
        lte(invoices.nextCollectionAt, tx.now),
      );
      return due && { payment: await beginCollection(tx, due) };
    });
    if (!begun) return;
    if (begun.payment) await completeCharge(ctx, begun.payment);
  }
}
