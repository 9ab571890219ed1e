// A checkout whose provider will run the subscription. Nothing exists here until the provider says that it does there.
import { eq } from 'drizzle-orm';
import { plans, planVersions } from '@/db/schema/catalog';
import {
  type CheckoutAttempt,
  checkoutAttempts,
  type CheckoutSession,
  checkoutSessions,
} from '@/db/schema/checkout';
import type { Customer } from '@/db/schema/customers';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { invalidState, isAppError } from '@/lib/core/errors';
import { DAY_MS } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { fixCurrency } from '@/lib/customers/save';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { findRows, insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import type { SubscribeRequest } from '@/lib/providers/native-types';
import { requireManifest } from '@/lib/providers/registry';
import type { Checkout, CheckoutState } from '@/lib/providers/types';
import { subscriptionCreated } from '@/lib/subscriptions/events';
import {
  askProvider,
  findMirror,
  mirror,
  readAtProvider,
  type Reading,
  recordReading,
} from '@/lib/subscriptions/native/mirror';
import { findNativeSelection, storeNativePrice } from '@/lib/subscriptions/native/price';
import { announce } from '@/lib/subscriptions/present';
import { makeRoom, prepareStart } from '@/lib/subscriptions/start';
import { closeSession } from './close';
import { lockSession } from './find';
import { toStartInput } from './quote';
import { recordCheckoutState } from './record';

const DUPLICATE = 'The customer already had a subscription in this plan group.';

export async function createNativeCheckout(
  ctx: WorkflowContext,
  attempt: CheckoutAttempt,
  { purchase }: CheckoutSession,
  request: Omit<SubscribeRequest, 'price' | 'trialDays'>,
): Promise<Checkout> {
  if (purchase.kind !== 'plan') throw new Error('Only a plan can be subscribed to.');
  const terms = await inTransaction(ctx, async (tx) => {
    const customer = await ownerOf(tx, attempt);
    const { target, subscription } = await prepareStart(tx, customer, toStartInput(purchase));
    const trialMs = (subscription.trialEnd ?? tx.now).getTime() - tx.now.getTime();
    const price = await storeNativePrice(tx, await requireManifest(attempt.provider), customer, target);
    return { price, trialDays: Math.round(trialMs / DAY_MS) };
  });
  return askProvider(ctx, attempt.provider, (client) =>
    client.createSubscriptionCheckout({ ...request, ...terms }),
  );
}

async function hasRoom(ctx: TransactionContext, customer: Customer, group: string): Promise<boolean> {
  const theirs = [eq(subscriptions.customerId, customer.id), eq(subscriptions.group, group)];
  try {
    await makeRoom(ctx, customer, await findRows(ctx, subscriptions, ...theirs));
    return true;
  } catch (error) {
    if (isAppError(error) && error.code === 'subscription_exists') return false;
    throw error;
  }
}

/** One that cannot be had beside the customer's other is recorded as ended, so that its money is still in the books. */
async function insertMirror(
  ctx: TransactionContext,
  session: CheckoutSession,
  { customerId, provider }: CheckoutAttempt,
  { reference, state }: Pick<Reading, 'state'> & { reference: string },
): Promise<Subscription> {
  const selection = await findNativeSelection(ctx, state.priceKey);
  if (!selection)
    throw invalidState(
      'The subscription has a price that Billwright did not set.',
      'Put its first price back at the provider.',
    );
  const { planId, currency } = await requireRow(ctx, planVersions, selection.planVersionId, 'plan version');
  const { group } = await requireRow(ctx, plans, planId, 'plan');
  const customer = await ownerOf(ctx, { customerId });
  await fixCurrency(ctx, customer, currency);
  const isDuplicate = !(await hasRoom(ctx, customer, group));
  const { start, end } = state.period ?? { start: ctx.now, end: ctx.now };
  const subscription = await insertRow(ctx, subscriptions, {
    ...newRow(ctx, 'sub'),
    ...selection,
    ...{ customerId, group, currency, provider, providerReference: reference, metadata: session.metadata },
    ...{
      startsAt: start,
      currentPeriodStart: start,
      currentPeriodEnd: end,
      anchor: end,
      intervalsFromAnchor: 0,
    },
    status: isDuplicate ? 'canceled' : 'incomplete',
    ...(isDuplicate && { cancelReason: DUPLICATE, canceledAt: ctx.now, endedAt: ctx.now }),
    collection: 'automatic',
    timezone: customer.timezone,
    trialEnd: state.status === 'trialing' ? end : null,
    periodNumber: 0,
  });
  await announce(ctx, subscription, subscriptionCreated);
  return subscription;
}

async function adopt(
  ctx: TransactionContext,
  attempt: CheckoutAttempt,
  reference: string,
  reading: Reading,
): Promise<Subscription> {
  const session = await lockSession(ctx, attempt.sessionId);
  const known = await findMirror(ctx, attempt.provider, reference);
  const subscription = known ?? (await insertMirror(ctx, session, attempt, { ...reading, reference }));
  await recordReading(ctx, subscription.id, reading);
  if (known || session.status === 'succeeded') return subscription;

  const isDuplicate = subscription.status === 'canceled';
  const outcome = { subscriptionId: subscription.id, failureMessage: isDuplicate ? DUPLICATE : null };
  await closeSession(
    ctx,
    await updateRow(ctx, checkoutSessions, session.id, outcome),
    isDuplicate ? 'failed' : 'succeeded',
  );
  return subscription;
}

/** The attempt is asked about until all of this is done, so a process that dies half-way leaves nothing undone. */
export async function syncNativeAttempt(
  ctx: WorkflowContext,
  attempt: CheckoutAttempt,
  state: CheckoutState,
): Promise<void> {
  const { provider } = attempt;
  const reference = state.subscriptionReference;
  const reading = reference ? await readAtProvider(ctx, provider, reference) : null;
  if (!reference || !reading || reading.state.status === 'incomplete') {
    const status = state.status === 'complete' ? 'open' : state.status;
    await inTransaction(ctx, async (tx) => {
      const session = await lockSession(tx, attempt.sessionId);
      await recordCheckoutState(tx, session, await requireRow(tx, checkoutAttempts, attempt.id, 'checkout'), {
        status,
      });
    });
    return;
  }
  const subscription = await inTransaction(ctx, (tx) => adopt(tx, attempt, reference, reading));
  if (subscription.cancelReason === DUPLICATE && subscription.periodNumber === 0) {
    await askProvider(ctx, provider, (client) => client.cancelSubscription(reference, 'now'));
  }
  await inTransaction(ctx, (tx) =>
    updateRow(tx, checkoutAttempts, attempt.id, { status: 'complete', nextCheckAt: null }),
  );
}

/** False when no subscription of ours mirrors it. */
export async function syncNativeSubscription(
  ctx: WorkflowContext,
  provider: string,
  reference: string,
): Promise<boolean> {
  const subscription = await findMirror(ctx, provider, reference);
  if (subscription) await mirror(ctx, subscription);
  return subscription !== null;
}
