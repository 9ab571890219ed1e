// What a provider's answer about a checkout does to the books and to the session. It is safe to repeat.
import {
  type CheckoutAttempt,
  checkoutAttempts,
  type CheckoutSession,
  checkoutSessions,
} from '@/db/schema/checkout';
import type { Payment } from '@/db/schema/payments';
import { retryFailedInvoices } from '@/lib/collection/collect';
import { settlePayment } from '@/lib/collection/outcome';
import { isAppError } from '@/lib/core/errors';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { DAY_MS } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { requireInvoice } from '@/lib/invoices/find';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { updateRow } from '@/lib/operation/rows';
import { paymentReviewRequested } from '@/lib/payments/events';
import { savePaymentMethod } from '@/lib/payments/methods';
import { collectedBy, nextCheckTime, openPayment } from '@/lib/payments/record';
import { presentPayment } from '@/lib/payments/schemas';
import type { CheckoutState, PaymentState } from '@/lib/providers/types';
import { closeSession } from './close';
import { paymentsOf } from './find';
import { fulfil } from './order';

/** How long we keep asking about a checkout that we have withdrawn but its provider keeps open. */
const WITHDRAWN_WATCH_MS = 4 * DAY_MS;

async function addPayment(
  ctx: TransactionContext,
  attempt: CheckoutAttempt,
  values: Partial<Payment>,
): Promise<Payment> {
  const { provider, amount, id: checkoutAttemptId } = attempt;
  const invoice = await requireInvoice(ctx, attempt.invoiceId ?? '');
  return openPayment(ctx, invoice, { provider, amount, checkoutAttemptId, ...values });
}

/** No rate is known, so a person says what money in another currency was worth. */
async function holdForReview(
  ctx: TransactionContext,
  attempt: CheckoutAttempt,
  state: PaymentState,
): Promise<void> {
  const note =
    state.note ??
    `The provider reports ${formatMoney(state.amount, state.currency)}, not ${attempt.currency}.`;
  const payment = await addPayment(ctx, attempt, {
    providerReference: state.reference,
    needsReview: true,
    note,
  });
  await emit(ctx, paymentReviewRequested, await presentPayment(ctx, payment), payment.customerId);
}

async function recordPayment(
  ctx: TransactionContext,
  attempt: CheckoutAttempt,
  state: PaymentState,
): Promise<void> {
  // The buyer is still at the provider's page: there is no outcome yet.
  if (state.status === 'requires_action') return;
  const earlier = await paymentsOf(ctx, attempt);
  const known = earlier.find(({ providerReference }) => providerReference === state.reference);
  if (state.currency !== attempt.currency) {
    if (!known && state.status === 'succeeded') await holdForReview(ctx, attempt, state);
    return;
  }
  if (known?.status !== 'succeeded') {
    await settlePayment(
      ctx,
      known ?? (await addPayment(ctx, attempt, { providerReference: state.reference })),
      state,
    );
    return;
  }
  // Money sent to an address can come in parts, which the provider reports as one growing payment.
  const parts = earlier.filter((payment) => payment === known || payment.providerReference === null);
  const amount =
    state.amount - sumAmounts(parts.filter(({ status }) => status === 'succeeded').map(collectedBy));
  if (state.status !== 'succeeded' || amount <= 0) return;
  const { status, currency } = state;
  await settlePayment(ctx, await addPayment(ctx, attempt, { amount }), {
    status,
    reference: null,
    amount,
    currency,
  });
}

/** Begins a plan that waited for its payment method. Meanwhile its code may have run out, or the plan been archived. */
async function beginWaitingPlan(
  ctx: TransactionContext,
  session: CheckoutSession,
  customerId: string,
): Promise<void> {
  try {
    await ctx.db.transaction(async (db) =>
      fulfil({ ...ctx, db }, session, await ownerOf(ctx, { customerId })),
    );
  } catch (error) {
    if (!isAppError(error)) throw error;
    await updateRow(ctx, checkoutSessions, session.id, { failureMessage: error.message });
    await closeSession(ctx, session, 'failed');
  }
}

/** A session that has expired still succeeds if its invoice took the money after all. */
async function conclude(
  ctx: TransactionContext,
  session: CheckoutSession,
  attempt: CheckoutAttempt,
  { status, payment }: CheckoutState,
): Promise<void> {
  if (session.status === 'succeeded') return;
  const isCurrent = session.status === 'open' && !attempt.withdrawn;
  const invoice = attempt.invoiceId ? await requireInvoice(ctx, attempt.invoiceId) : null;
  const isHeld = isCurrent && payment?.status === 'authorized' && !session.capture;
  // An instalment is paid in full though its invoice stays open.
  const isCovered =
    invoice?.status === 'paid' ||
    (invoice?.status === 'open' &&
      session.purchase.kind === 'invoice' &&
      (payment?.amount ?? 0) >= attempt.amount &&
      payment?.currency === attempt.currency);
  const isPaid = isCovered && invoice?.id === session.invoiceId && payment?.status === 'succeeded';

  if (isPaid || isHeld || (attempt.methodSaved && session.purchase.kind === 'save_method')) {
    await closeSession(ctx, session, 'succeeded');
  } else if (isCurrent && attempt.methodSaved && !session.invoiceId) {
    await beginWaitingPlan(ctx, session, attempt.customerId);
  } else if (isCurrent && (status === 'failed' || payment?.status === 'failed')) {
    const failureMessage = payment?.failure?.message ?? 'The provider did not accept it.';
    await updateRow(ctx, checkoutSessions, session.id, { failureMessage });
  }
}

function nextCheck(
  ctx: TransactionContext,
  attempt: CheckoutAttempt,
  { status, payment }: CheckoutState,
): Date | null {
  const givenUp = attempt.withdrawn && ctx.now.getTime() - attempt.createdAt.getTime() > WITHDRAWN_WATCH_MS;
  const undecided = payment?.status === 'processing' || (status === 'open' && !givenUp);
  return undecided ? nextCheckTime(ctx, attempt.createdAt) : null;
}

/** Returns whether it brought a new payment or method, after which more may be due for collection. */
export async function recordCheckoutState(
  ctx: TransactionContext,
  session: CheckoutSession,
  stored: CheckoutAttempt,
  state: CheckoutState,
): Promise<boolean> {
  const { customerId, provider } = stored;
  if (state.payment && stored.invoiceId) await recordPayment(ctx, stored, state.payment);

  const newMethod = stored.purpose === 'pay' || stored.methodSaved ? undefined : state.savedMethod;
  if (newMethod) {
    await savePaymentMethod(ctx, { customerId, provider }, newMethod);
    await retryFailedInvoices(ctx, customerId);
  }
  // Two readers can race, and the slower one's "open" is the older news.
  const isStale = state.status === 'open' && stored.status !== 'open';
  const attempt = await updateRow(ctx, checkoutAttempts, stored.id, {
    ...(!isStale && { status: state.status, nextCheckAt: nextCheck(ctx, stored, state) }),
    methodSaved: stored.methodSaved || newMethod !== undefined,
  });
  await conclude(ctx, session, attempt, state);
  return newMethod !== undefined || state.payment?.status === 'succeeded';
}
