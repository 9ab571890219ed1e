// A cancellation at Stripe can be undone, by the operator or by the customer in Stripe's portal. So shortly before
// our first renewal Stripe is asked once more, and if it will go on billing, we step back.
import { type StripeSubscription, stripeSubscriptions } from '@/db/schema/stripe-move';
import { addMilliseconds, DAY_MS, MINUTE_MS } from '@/lib/core/time';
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

async function askStripe(ctx: WorkflowContext, row: StripeSubscription): Promise<void> {
  const [read, { stopsBy }] = await Promise.all([openReader(ctx), import('./read-subscription')]);
  const theirs = await read((stripe) => stripe.subscriptions.retrieve(row.stripeId));
  await inTransaction({ ...ctx, quiet: true }, async (tx) => {
    const locked = await lockRow(tx, stripeSubscriptions, row.id, 'Stripe subscription');
    if (locked.status !== 'taken_over') return;
    if (!stopsBy(theirs, locked.periodEnd)) return handBack(tx, locked);
    await updateRow(tx, stripeSubscriptions, row.id, { checkAt: null, problem: null });
  });
}

export const lastStripeCheck = defineDueWork({
  name: 'Checking that Stripe has stopped billing',
  table: stripeSubscriptions,
  dueAt: stripeSubscriptions.checkAt,
  priority: -3,
  async run(ctx, row) {
    const isHopeless = ctx.now > addMilliseconds(row.periodEnd ?? ctx.now, GIVE_UP_AFTER_MS);
    const unanswered = isHopeless
      ? {
          checkAt: null,
          problem: 'Stripe could not be asked whether it has stopped billing this. Check there.',
        }
      : { checkAt: addMilliseconds(ctx.now, RETRY_MS) };
    await updateRow(ctx, stripeSubscriptions, row.id, unanswered);
    return (after) => askStripe(after, row);
  },
});
