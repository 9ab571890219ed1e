// A cancellation at Stripe can be undone, by the operator or by the customer in Stripe's portal. So Stripe is asked
// again an hour before our first renewal, at the renewal, which waits for the answer, and an hour after it.
import type Stripe from 'stripe';
import { type StripeSubscription, stripeSubscriptions } from '@/db/schema/stripe-move';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { addMilliseconds, DAY_MS, HOUR_MS, MINUTE_MS } from '@/lib/core/time';
import { lockRow } from '@/lib/customers/find';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { updateRow } from '@/lib/operation/rows';
import { subscriptionCancelScheduled } from '@/lib/subscriptions/events';
import { requireSubscription } from '@/lib/subscriptions/find';
import { announce } from '@/lib/subscriptions/present';
import { saveSubscription } from '@/lib/subscriptions/save';
import { openReader } from './move';

const RETRY_MS = 10 * MINUTE_MS;
const GIVE_UP_AFTER_MS = DAY_MS;

async function handBack(ctx: TransactionContext, { id, subscriptionId }: StripeSubscription): Promise<void> {
  const ours = await requireSubscription(ctx, subscriptionId ?? '');
  const hasRenewed = ours.periodNumber > 1;
  if (ours.status !== 'canceled') {
    const ending = {
      cancelAtPeriodEnd: true,
      canceledAt: ctx.now,
      cancelReason: 'Stripe goes on billing it.',
      scheduledChange: null,
    };
    await announce(ctx, await saveSubscription(ctx, ours, ending), subscriptionCancelScheduled);
  }
  const problem = hasRenewed
    ? 'It was resumed at Stripe, and both systems have billed the current period. Credit one of the invoices.'
    : 'It was resumed at Stripe, so it will not renew here.';
  await updateRow(ctx, stripeSubscriptions, id, {
    status: 'handed_back',
    stoppedAtStripe: false,
    checkAt: null,
    problem,
  });
}

function awaitsFirstRenewal(ctx: TransactionContext, ours: Subscription): boolean {
  return ours.periodNumber === 1 && ours.nextActionAt !== null && ours.currentPeriodEnd <= ctx.now;
}

/** Keeps a first renewal that is due from the scheduler. Saving the subscription lets it go. */
async function holdRenewal(ctx: TransactionContext, row: StripeSubscription, until: Date): Promise<void> {
  const ours = await requireSubscription(ctx, row.subscriptionId ?? '');
  if (awaitsFirstRenewal(ctx, ours)) await updateRow(ctx, subscriptions, ours.id, { nextActionAt: until });
}

/** Until Stripe has ended it, it can still be resumed there. */
function nextCheck(askedAt: Date, periodEnd: Date, { status }: Stripe.Subscription): Date | null {
  if (status === 'canceled') return null;
  return [periodEnd, addMilliseconds(periodEnd, HOUR_MS)].find((instant) => instant > askedAt) ?? null;
}

async function askStripe(ctx: WorkflowContext, row: StripeSubscription, askedAt: Date): Promise<void> {
  const [read, { stopsBy }] = await Promise.all([openReader(ctx), import('./read-subscription')]);
  const theirs = await read((stripe) => stripe.subscriptions.retrieve(row.stripeId));
  await inTransaction({ ...ctx, quiet: true }, async (tx) => {
    const locked = await lockRow(tx, stripeSubscriptions, row.id, 'Stripe subscription');
    if (locked.status !== 'taken_over') return;
    if (!stopsBy(theirs, locked.periodEnd)) return handBack(tx, locked);
    // A slow answer must not stand in for a later question.
    if (locked.checkAt?.getTime() !== row.checkAt?.getTime()) return;
    const checkAt = nextCheck(askedAt, locked.periodEnd ?? askedAt, theirs);
    await updateRow(tx, stripeSubscriptions, row.id, { checkAt, problem: null });
    const ours = await requireSubscription(tx, locked.subscriptionId ?? '');
    if (awaitsFirstRenewal(tx, ours)) await saveSubscription(tx, ours, {});
  });
}

export const lastStripeCheck = defineDueWork({
  name: 'Checking that Stripe has stopped billing',
  table: stripeSubscriptions,
  dueAt: stripeSubscriptions.checkAt,
  priority: 'stripe_check',
  async run(ctx, row) {
    const periodEnd = row.periodEnd ?? ctx.now;
    const retryAt = addMilliseconds(ctx.now, RETRY_MS);
    await holdRenewal(ctx, row, retryAt);
    const isHopeless = ctx.now > addMilliseconds(periodEnd, GIVE_UP_AFTER_MS);
    const unanswered = isHopeless
      ? {
          checkAt: null,
          problem: 'Stripe could not be asked whether it has stopped billing this. Check there.',
        }
      : { checkAt: ctx.now < periodEnd && periodEnd < retryAt ? periodEnd : retryAt };
    const asking = await updateRow(ctx, stripeSubscriptions, row.id, unanswered);
    return (after) => askStripe(after, asking, ctx.now);
  },
});
