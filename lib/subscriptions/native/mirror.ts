import { eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { payments } from '@/db/schema/payments';
import { subscriptions } from '@/db/schema/subscriptions';
import { addMilliseconds, DAY_MS, HOUR_MS, laterOf, wallClock } from '@/lib/core/time';
import { lockRow } from '@/lib/customers/find';
import {
  type Context,
  inTransaction,
  type TransactionContext,
  type WorkflowContext,
} from '@/lib/operation/context';
import { defineJob, enqueue, type Job } from '@/lib/operation/jobs';
import { findRow, findRows, updateRow } from '@/lib/operation/rows';
import { openProvider, toProviderError, unsupported } from '@/lib/payments/connections';
import type { NativeSubscriptions, PaidBill, SubscriptionState } from '@/lib/providers/native-types';
import type { Manifest, ProviderClient } from '@/lib/providers/types';
import { requireSubscription } from '../find';
import { type CollectedBill, recordBill } from './bills';
import { followState } from './follow';
import { isNative, type NativeSubscription } from './guard';

type NativeClient = NativeSubscriptions & Required<Pick<ProviderClient, 'getPayment'>>;

/** All that one reading of a provider's subscription found. */
export interface Reading {
  manifest: Manifest;
  readAt: Date;
  state: SubscriptionState;
  newBills: CollectedBill[];
}

export async function askProvider<Answer>(
  ctx: WorkflowContext,
  slug: string,
  ask: (client: NativeClient, manifest: Manifest) => Promise<Answer>,
): Promise<Answer> {
  const { manifest, client } = await openProvider(ctx, slug);
  if (!manifest.capabilities.native_subscriptions) throw unsupported(manifest, 'run a subscription');
  return ask(client as NativeClient, manifest).catch((error: unknown) => {
    throw toProviderError(manifest, error);
  });
}

async function notYetRecorded<Bill extends PaidBill>(
  ctx: Context,
  provider: string,
  bills: Bill[],
): Promise<Bill[]> {
  const references = bills.map(({ paymentReference }) => paymentReference);
  const known = await findRows(
    ctx,
    payments,
    eq(payments.provider, provider),
    inArray(payments.providerReference, references),
  );
  return bills.filter(
    (bill) => !known.some(({ providerReference }) => providerReference === bill.paymentReference),
  );
}

export function readAtProvider(ctx: WorkflowContext, provider: string, reference: string): Promise<Reading> {
  return askProvider(ctx, provider, async (client, manifest) => {
    // Bills come first, so that the state is at least as new as they are and has the plan that they were for.
    const newBills: CollectedBill[] = [];
    for (const bill of await notYetRecorded(ctx, provider, await client.listPaidBills(reference))) {
      newBills.push({ ...bill, payment: await client.getPayment(bill.paymentReference) });
    }
    const readAt = wallClock();
    return { manifest, readAt, newBills, state: await client.getSubscription(reference) };
  });
}

/** Webhooks can be lost, so it is also read daily, and hourly once its period has run out. */
async function scheduleReading(
  ctx: Context,
  { id, status, currentPeriodEnd }: NativeSubscription,
): Promise<void> {
  if (status === 'canceled') return;
  const now = wallClock();
  const tomorrow = addMilliseconds(now, DAY_MS);
  const renews = status !== 'paused' && status !== 'suspended';
  const afterRenewal = addMilliseconds(laterOf(currentPeriodEnd, now), HOUR_MS);
  const runAt = renews && afterRenewal < tomorrow ? afterRenewal : tomorrow;
  await enqueue(ctx, mirrorJob, { id }, { runAt, key: `subscriptions.mirror:${id}` });
}

/** It is safe to repeat. Of two readings that race, the one that was taken later stands. */
export async function recordReading(ctx: TransactionContext, id: string, reading: Reading): Promise<void> {
  const { manifest, readAt, state } = reading;
  const locked = await lockRow(ctx, subscriptions, id, 'subscription');
  if (!locked.mirroredAt || locked.mirroredAt <= readAt) {
    await followState(ctx, await updateRow(ctx, subscriptions, id, { mirroredAt: readAt }), state);
  }
  const subscription = await requireSubscription(ctx, id);
  if (!isNative(subscription)) return;
  for (const bill of await notYetRecorded(ctx, manifest.slug, reading.newBills)) {
    await recordBill(ctx, manifest, subscription, bill);
  }
  await scheduleReading(ctx, subscription);
}

export async function mirror(
  ctx: WorkflowContext,
  { id, provider, providerReference }: NativeSubscription,
): Promise<void> {
  const reading = await readAtProvider(ctx, provider, providerReference);
  await inTransaction(ctx, (tx) => recordReading(tx, id, reading));
}

export async function findMirror(
  ctx: Context,
  provider: string,
  reference: string,
): Promise<NativeSubscription | null> {
  const found = await findRow(
    ctx,
    subscriptions,
    eq(subscriptions.provider, provider),
    eq(subscriptions.providerReference, reference),
  );
  return found && isNative(found) ? found : null;
}

export const mirrorJob: Job<z.ZodObject<{ id: z.ZodString }>> = defineJob({
  name: 'subscriptions.mirror',
  payload: z.object({ id: z.string() }),
  async run(ctx, { id }) {
    const subscription = await findRow(ctx, subscriptions, eq(subscriptions.id, id));
    if (!subscription || !isNative(subscription)) return;
    // First, so that an outage does not end the readings.
    await scheduleReading(ctx, subscription);
    await mirror(ctx, subscription);
  },
});
