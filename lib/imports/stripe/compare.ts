import { eq, sql } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { type NextInvoice, type StripeSubscription, stripeSubscriptions } from '@/db/schema/stripe-move';
import { isAppError } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { upcomingInvoice } from '@/lib/subscriptions/upcoming';
import { attempt } from '../importer';
import { adoptFromStripe } from './adopt';
import { requireCopiedCustomer } from './customers';
import { cannotRepresent, noteOutcome } from './outcomes';
import { periodEndOf, stopsBy, type TheirSubscription } from './read-subscription';

async function ourNextInvoice(
  ctx: TransactionContext,
  customer: Customer,
  theirs: TheirSubscription,
): Promise<NextInvoice> {
  const upcoming = await upcomingInvoice(ctx, await adoptFromStripe(ctx, customer, theirs, false));
  if (!upcoming) throw cannotRepresent('It would have no next invoice.');
  const { at: date, subtotal, discount_total: discount, tax, total } = upcoming;
  // A plan's key starts with the id of the price that it was made from.
  const lines = upcoming.lines.map(({ plan, description, amount }) => ({
    price: plan?.split('.')[0] ?? null,
    description,
    amount,
  }));
  return { date, lines, subtotal, discount, tax, total };
}

/** Notes where a subscription stands at Stripe, and what each system would bill next. It creates nothing to bill. */
export async function compareSubscription(
  ctx: TransactionContext,
  theirs: TheirSubscription,
): Promise<StripeSubscription> {
  const { id: stripeId, currency } = theirs.subscription;
  const customer = await requireCopiedCustomer(ctx, theirs.subscription.customer);
  const known = await findRow(ctx, stripeSubscriptions, eq(stripeSubscriptions.stripeId, stripeId));
  if (known?.status === 'taken_over') return known;

  await ctx.db.execute(sql`savepoint comparing`);
  const ours = await attempt(ctx, (inner) => ourNextInvoice(inner, customer, theirs));
  await ctx.db.execute(sql`rollback to savepoint comparing`);

  const periodEnd = periodEndOf(theirs.subscription);
  const stoppedAtStripe = stopsBy(theirs.subscription, periodEnd);
  const standing = {
    ...(isAppError(ours)
      ? { status: 'blocked' as const, problem: ours.message, ours: null }
      : { status: 'at_stripe' as const, problem: null, ours }),
    periodEnd,
    stoppedAtStripe,
    wasEnding: stoppedAtStripe && (known?.wasEnding ?? true),
    // Stripe previews nothing once it is told to stop, so the last preview stands.
    theirs: theirs.next ?? (stoppedAtStripe ? known?.theirs : null),
  };
  await noteOutcome(ctx, {
    type: 'subscription',
    stripeId,
    copied: standing.problem === null,
    problem: standing.problem,
  });
  if (known) return updateRow(ctx, stripeSubscriptions, known.id, standing);
  return insertRow(ctx, stripeSubscriptions, {
    ...newRow(ctx, 'ssu'),
    ...standing,
    stripeId,
    customerId: customer.id,
    currency: currency.toUpperCase(),
  });
}

export async function copySubscription(ctx: TransactionContext, theirs: TheirSubscription): Promise<void> {
  const result = await attempt(ctx, (inner) => compareSubscription(inner, theirs));
  if (isAppError(result))
    await noteOutcome(ctx, {
      type: 'subscription',
      stripeId: theirs.subscription.id,
      copied: false,
      problem: result.message,
    });
}
