// What is asked of a native subscription goes to its provider. Our copy changes only by reading it back.
import { eq, gt } from 'drizzle-orm';
import { invoices } from '@/db/schema/invoices';
import { subscriptions } from '@/db/schema/subscriptions';
import { invalidState } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { step } from '@/lib/operation/idempotency';
import { findRow, updateRow } from '@/lib/operation/rows';
import { requireManifest } from '@/lib/providers/registry';
import { assertNotEnded, type CancelInput } from '../cancel';
import { assertExpectedTotal, type ChangeInput, planChange, quoteChange } from '../change';
import { requireSubscription } from '../find';
import { presentSubscription } from '../present';
import type { ChangeQuote, SubscriptionView } from '../schemas';
import { assertNotNative, type NativeSubscription } from './guard';
import { askProvider, mirror } from './mirror';
import { storeNativePrice } from './price';

async function mirrorAndPresent(
  ctx: WorkflowContext,
  subscription: NativeSubscription,
): Promise<SubscriptionView> {
  await mirror(ctx, subscription);
  return presentSubscription(ctx, await requireSubscription(ctx, subscription.id));
}

/** The quote is our estimate. The invoice, if the provider has billed by now, has what it really took. */
export async function changeNative(
  ctx: WorkflowContext,
  subscription: NativeSubscription,
  input: ChangeInput,
): Promise<ChangeQuote & { subscription: SubscriptionView; invoice: string | null }> {
  const { id, customerId, provider, providerReference } = subscription;
  const { quote, price, lastIdBefore } = await step(ctx, 'price', async (tx) => {
    const plan = await planChange(tx, subscription, input);
    const estimate = await quoteChange(tx, subscription, plan);
    assertExpectedTotal(input, estimate);
    const manifest = await requireManifest(provider);
    const wanted = plan.draft && (await storeNativePrice(tx, manifest, plan.customer, plan.target));
    return { quote: estimate, price: wanted, lastIdBefore: newId('inv') };
  });
  if (price)
    await askProvider(ctx, provider, (client) => client.changeSubscription(providerReference, price));

  const changed = await mirrorAndPresent(ctx, subscription);
  const billedSince = [
    eq(invoices.customerId, customerId),
    eq(invoices.subscriptionId, id),
    gt(invoices.id, lastIdBefore),
  ];
  const invoice = await findRow(ctx, invoices, ...billedSince, eq(invoices.reason, 'subscription_change'));
  return { ...quote, subscription: changed, invoice: invoice?.id ?? null };
}

export async function cancelNative(
  ctx: WorkflowContext,
  subscription: NativeSubscription,
  input: CancelInput,
): Promise<SubscriptionView> {
  const { id, provider, providerReference, status } = subscription;
  await step(ctx, 'check', async () => assertNotEnded(subscription, 'be cancelled'));
  if (input.prorate) assertNotNative(subscription, 'be credited its unused time');
  const hasPeriodLeft = status !== 'paused' && status !== 'suspended';
  const when = hasPeriodLeft ? input.timing : 'now';
  await askProvider(ctx, provider, (client) => client.cancelSubscription(providerReference, when));
  const cancelReason = input.reason;
  if (cancelReason) await inTransaction(ctx, (tx) => updateRow(tx, subscriptions, id, { cancelReason }));
  return mirrorAndPresent(ctx, subscription);
}

export async function reactivateNative(
  ctx: WorkflowContext,
  subscription: NativeSubscription,
): Promise<SubscriptionView> {
  const { provider, providerReference } = subscription;
  await step(ctx, 'check', async () => {
    assertNotEnded(subscription, 'be reactivated');
    if (!subscription.cancelAtPeriodEnd)
      throw invalidState('This subscription is not set to end.', 'There is nothing to undo.');
  });
  await askProvider(ctx, provider, (client) => client.cancelSubscription(providerReference, 'never'));
  return mirrorAndPresent(ctx, subscription);
}
