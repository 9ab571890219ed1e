import { and, eq, isNull, ne, or } from 'drizzle-orm';
import {
  type CheckoutAttempt,
  checkoutAttempts,
  type CheckoutSession,
  checkoutSessions,
} from '@/db/schema/checkout';
import type { Invoice } from '@/db/schema/invoices';
import { addMilliseconds, HOUR_MS, MINUTE_MS, wallClock } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { assertInvoiceStatus, requireInvoice } from '@/lib/invoices/find';
import { amountDueNow } from '@/lib/invoices/instalments';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { findRows, insertRow, newRow, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { openProvider, toBuyer, toProviderError, unsupported } from '@/lib/payments/connections';
import { assertNoPaymentInFlight } from '@/lib/payments/find';
import { rememberProviderCustomer } from '@/lib/payments/methods';
import { nextCheckTime } from '@/lib/payments/record';
import { watchInRealTime } from '@/lib/payments/watch';
import type { Checkout, Manifest } from '@/lib/providers/types';
import { requireSeller } from '@/lib/sellers/find';
import { attemptsOf, isOffered, lockSession } from './find';
import { createNativeCheckout } from './native';
import { isNativePurchase } from './purchase';
import { buyerOf } from './quote';
import { routeCheckout } from './route';
import { sessionUrl } from './schemas';
import { trySyncAttempt, withdrawAttempt } from './sync';

// Within what every provider accepts. A session that ends sooner closes its checkout itself.
const ATTEMPT_LIFE_MS = 23 * HOUR_MS;
const LEAST_TIME_TO_PAY_MS = 10 * MINUTE_MS;

/** A method is kept only where it will be charged again: for an invoice that is collected automatically. */
export function purposeFor(
  { capabilities }: Manifest,
  session: Pick<CheckoutSession, 'purchase' | 'capture'>,
  invoice: Pick<Invoice, 'collection'>,
): 'pay' | 'pay_and_save' {
  const recurs = session.purchase.kind !== 'amount' && invoice.collection === 'automatic' && session.capture;
  return recurs && capabilities.saved_methods && capabilities.off_session ? 'pay_and_save' : 'pay';
}

/** The attempt to send the buyer to: the one that they left, if it still fits, or a new one. */
async function chooseAttempt(ctx: TransactionContext, session: CheckoutSession): Promise<CheckoutAttempt> {
  const buyer = await buyerOf(ctx, session);
  const invoice = session.invoiceId ? await requireInvoice(ctx, session.invoiceId) : null;
  if (invoice) {
    assertInvoiceStatus(invoice, ['open', 'uncollectible'], 'paid');
    await assertNoPaymentInFlight(ctx, invoice.id);
  }
  const amount = invoice ? amountDueNow(invoice, ctx.now) : 0;
  const { manifest, refusal } = await routeCheckout(ctx, session, buyer, { amount, saveOnly: !invoice });
  if (refusal) throw refusal;

  const soon = addMilliseconds(wallClock(), LEAST_TIME_TO_PAY_MS);
  const left = (await attemptsOf(ctx, session)).findLast(isOffered);
  if (left?.amount === amount && left.provider === manifest.slug && left.closesAt > soon) return left;

  await updateRow(ctx, checkoutSessions, session.id, { failureMessage: null });
  const withoutInvoice = isNativePurchase(session.purchase) ? 'subscribe' : 'save';
  return insertRow(ctx, checkoutAttempts, {
    ...newRow(ctx, 'ca'),
    customerId: buyer.id,
    sessionId: session.id,
    invoiceId: session.invoiceId,
    provider: manifest.slug,
    purpose: invoice ? purposeFor(manifest, session, invoice) : withoutInvoice,
    style: session.style ?? manifest.capabilities.checkout[0] ?? 'redirect',
    currency: session.currency,
    amount,
    status: 'open',
    closesAt: addMilliseconds(wallClock(), ATTEMPT_LIFE_MS),
  });
}

async function createAtProvider(
  ctx: WorkflowContext,
  session: CheckoutSession,
  attempt: CheckoutAttempt,
): Promise<Checkout> {
  const { manifest, client } = await openProvider(ctx, attempt.provider);
  if (!client.createCheckout) throw unsupported(manifest, 'host a checkout');
  const customer = await ownerOf(ctx, attempt);
  const seller = await requireSeller(ctx, customer.sellerId);
  const invoice = attempt.invoiceId ? await requireInvoice(ctx, attempt.invoiceId) : null;
  const request = {
    checkoutId: attempt.id,
    style: attempt.style,

    capture: session.capture,
    amount: attempt.amount,
    currency: attempt.currency,
    description: invoice ? `${seller.name}, ${invoice.number}` : seller.name,
    buyer: await toBuyer(ctx, customer, attempt.provider),
    returnUrl: `${sessionUrl(session)}/result`,
    cancelUrl: sessionUrl(session),
    expiresAt: attempt.closesAt,
  };
  const { purpose } = attempt;
  if (purpose === 'subscribe') return createNativeCheckout(ctx, attempt, session, request);
  return client.createCheckout({ ...request, purpose }).catch((error: unknown) => {
    throw toProviderError(manifest, error);
  });
}

/** Of two calls for one attempt, the first to answer stands, and nobody is ever sent to the other. */
async function storeOutcome(
  ctx: WorkflowContext,
  attempt: CheckoutAttempt,
  checkout: Checkout | null,
): Promise<void> {
  const { id, customerId, provider } = attempt;
  await inTransaction(ctx, async (tx) => {
    const changes: Partial<CheckoutAttempt> = checkout
      ? {
          status: 'open',
          providerReference: checkout.reference,
          presentation: checkout.presentation,
          nextCheckAt: nextCheckTime(tx, tx.now),
        }
      : { status: 'failed' };
    await tx.db
      .update(checkoutAttempts)
      .set(changes)
      .where(
        visible(
          tx,
          checkoutAttempts,
          eq(checkoutAttempts.id, id),
          isNull(checkoutAttempts.providerReference),
        ),
      );
    if (!checkout) return;
    const reference = checkout.customerReference;
    if (reference) await rememberProviderCustomer(tx, { customerId, provider, reference });
    await watchInRealTime(tx, provider);
  });
}

/** Leaves one way to pay an invoice open, so that a forgotten tab does not pay it twice. */
async function withdrawOthers(ctx: WorkflowContext, kept: CheckoutAttempt): Promise<void> {
  const { id, customerId, sessionId, invoiceId } = checkoutAttempts;
  const forTheSame = or(
    eq(sessionId, kept.sessionId),
    kept.invoiceId ? eq(invoiceId, kept.invoiceId) : undefined,
  );
  const others = await findRows(
    ctx,
    checkoutAttempts,
    and(eq(customerId, kept.customerId), ne(id, kept.id), forTheSame),
  );
  for (const other of others.filter(isOffered)) await withdrawAttempt(ctx, other);
}

/** Opens the provider's checkout for a session whose order is placed. Null if it turns out to need none. */
export async function openAttempt(ctx: WorkflowContext, sessionId: string): Promise<CheckoutAttempt | null> {
  // One that the buyer left may have been paid, or have failed, since.
  for (const left of (await attemptsOf(ctx, { id: sessionId })).filter(isOffered))
    await trySyncAttempt(ctx, left);

  const chosen = await inTransaction(ctx, async (tx) => {
    const session = await lockSession(tx, sessionId);
    return session.status === 'open' && session.orderedAt
      ? { session, attempt: await chooseAttempt(tx, session) }
      : null;
  });
  if (!chosen) return null;
  const { session, attempt } = chosen;
  if (!attempt.providerReference) {
    const checkout = await createAtProvider(ctx, session, attempt).catch(async (error: unknown) => {
      await storeOutcome(ctx, attempt, null);
      throw error;
    });
    await storeOutcome(ctx, attempt, checkout);
    await withdrawOthers(ctx, attempt);
  }
  return requireRow(ctx, checkoutAttempts, attempt.id, 'checkout');
}
