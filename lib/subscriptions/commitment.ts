// A minimum commitment is judged when its period closes, from a tally that every transition carries forward.
import type { CommitmentTally, PeriodBilling, Subscription } from '@/db/schema/subscriptions';
import { planLineFields } from '@/lib/billing/advance-lines';
import { shareLeft } from '@/lib/billing/proration';
import { type PricingOf, taxedBy } from '@/lib/billing/taxed-amounts';
import type { PricedPlan } from '@/lib/billing/terms';
import { Decimal } from '@/lib/core/decimal';
import type { DraftLine } from '@/lib/core/lines';
import { roundAmount, sumAmounts } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import type { TrueUp } from '@/lib/core/usage';
import { currentSpan } from './periods';

export function openTally(periodStart: string, openingLines: DraftLine[]): CommitmentTally {
  const spent = sumAmounts(openingLines.map(({ amount }) => amount));
  return { spent, committed: '0', countedUntil: periodStart, planName: null };
}

export function nothingBilled(start: Date): PeriodBilling {
  return { spanStart: toIso(start), charges: [], held: {}, commitment: openTally(toIso(start), []) };
}

export function tallySpending({ billing }: Subscription, amounts: number[]): CommitmentTally {
  return { ...billing.commitment, spent: sumAmounts([billing.commitment.spent, ...amounts]) };
}

/** Each plan's commitment counts for the share of the interval in which that plan was in force. */
export function tallyUntil(
  subscription: Subscription,
  plan: PricedPlan,
  at: Date,
  amounts: number[],
): CommitmentTally {
  const tally = { ...tallySpending(subscription, amounts), countedUntil: toIso(at) };
  if (plan.minimumCommitment === 0 || subscription.status === 'trialing') return tally;
  const shareFrom = (instant: Date): Decimal =>
    shareLeft(plan.minimumCommitment, currentSpan(subscription), instant);
  const accrued = shareFrom(new Date(subscription.billing.commitment.countedUntil)).minus(shareFrom(at));
  return { ...tally, committed: accrued.plus(tally.committed).toString(), planName: plan.name };
}

/** What a closing period keeps of its tally and its true-up's lines. Null if it had no commitment. */
export function closeTally(
  { committed, spent, planName }: CommitmentTally,
  lines: DraftLine[],
  pricingOf: PricingOf,
): TrueUp | null {
  if (planName === null) return null;
  return {
    commitment: roundAmount(Decimal(committed)),
    spent,
    discount: sumAmounts(lines.map((line) => pricingOf(line).discount)),
    taxed: lines.flatMap((line) => taxedBy(line, pricingOf)),
  };
}

/** Tops a closing period up to its commitment, before discount and tax. */
export function trueUpLines(
  subscription: Subscription,
  plan: PricedPlan,
  tally: CommitmentTally,
): DraftLine[] {
  const { spent, planName, countedUntil } = tally;
  const commitment = roundAmount(Decimal(tally.committed));
  if (planName === null || spent >= commitment) return [];
  return [
    {
      ...planLineFields(plan),
      type: 'true_up',
      description: `Minimum commitment on ${planName}`,
      quantity: '1',
      amount: commitment - spent,
      period: { start: toIso(subscription.currentPeriodStart), end: countedUntil },
      steps: [{ kind: 'commitment', commitment: String(commitment), spent: String(spent) }],
    },
  ];
}
