import { and, eq, gte, ne, notInArray, sum } from 'drizzle-orm';
import { invoiceLines, invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import { planLineFields } from '@/lib/billing/advance-lines';
import { prorate } from '@/lib/billing/proration';
import type { PricedPlan } from '@/lib/billing/terms';
import type { DraftLine } from '@/lib/core/lines';
import { roundAmount, sumAmounts } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { currentSpan } from './periods';

async function billedForPeriod(ctx: Context, subscription: Subscription): Promise<number> {
  const [billed] = await ctx.db
    .select({ amount: sum(invoiceLines.amount) })
    .from(invoices)
    .innerJoin(
      invoiceLines,
      and(eq(invoiceLines.environmentId, invoices.environmentId), eq(invoiceLines.invoiceId, invoices.id)),
    )
    .where(
      visible(
        ctx,
        invoices,
        eq(invoices.customerId, subscription.customerId),
        eq(invoices.subscriptionId, subscription.id),
        ne(invoices.status, 'void'),
        gte(invoiceLines.periodStart, subscription.currentPeriodStart),
        notInArray(invoiceLines.type, ['setup_fee', 'true_up']),
      ),
    );
  return roundAmount(billed?.amount ?? 0);
}

/**
 * Tops a closing period up to the plan's minimum commitment, before discount and tax. `closingLines` are the
 * period's last charges, and the commitment is prorated if it ran from or until mid-interval.
 */
export async function trueUpLines(
  ctx: Context,
  subscription: Subscription,
  plan: PricedPlan,
  closing: { at: Date; lines: DraftLine[] },
): Promise<DraftLine[]> {
  if (plan.minimumCommitment === 0 || subscription.status === 'trialing') return [];
  const span = currentSpan(subscription);
  const shareFrom = (instant: Date): ReturnType<typeof prorate> =>
    prorate(plan.minimumCommitment, span, instant);
  const start = subscription.currentPeriodStart;
  const commitment = roundAmount(shareFrom(start).exact.minus(shareFrom(closing.at).exact));

  const ownLines = closing.lines.filter(({ period }) => period && new Date(period.start) >= start);
  const spent = sumAmounts([
    await billedForPeriod(ctx, subscription),
    ...ownLines.map(({ amount }) => amount),
  ]);
  if (spent >= commitment) return [];
  return [
    {
      ...planLineFields(plan),
      type: 'true_up',
      description: `Minimum commitment on ${plan.name}`,
      quantity: '1',
      amount: commitment - spent,
      period: { start: toIso(start), end: toIso(closing.at) },
      steps: [{ kind: 'commitment', commitment: String(commitment), spent: String(spent) }],
    },
  ];
}
