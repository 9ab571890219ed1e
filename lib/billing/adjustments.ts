// What a change in usage that was already billed costs or returns, given its discount and its period's commitment.
import type { DraftLine, Step } from '@/lib/core/lines';
import { shareOf, sumAmounts } from '@/lib/core/money';
import type { TrueUp } from '@/lib/core/usage';
import type { UsageCharge } from './usage-charges';

export interface Adjustment {
  line: DraftLine;
  /** The earlier discount that now stands on this usage. */
  discountKept: number;
  /** What has passed from the true-up to this usage, net of discount. Negative if it went the other way. */
  fromTrueUp: number;
  trueUp: TrueUp | null;
}

const shortfallOf = ({ commitment, spent }: TrueUp): number => Math.max(commitment - spent, 0);

/** Usage that is taken back returns what was really charged for it, so it gives up its share of the discount. */
function discountGivenUp(amount: number, billed: number, discount: number): number {
  if (discount === 0 || amount >= billed) return 0;
  return amount <= 0 ? discount : shareOf(discount, billed - amount, billed);
}

/**
 * Below the commitment, usage and the true-up only trade places. `offset` is how much the true-up shrinks, and
 * `discountMoved` the discount that goes with that amount to the usage. Both are negative when usage falls.
 */
function offsetAgainst(
  before: TrueUp | null,
  change: number,
  givenUp: number,
): { offset: number; discountMoved: number; trueUp: TrueUp | null } {
  if (!before) return { offset: 0, discountMoved: 0, trueUp: null };
  const after = { ...before, spent: sumAmounts([before.spent, change]) };
  const offset = shortfallOf(before) - shortfallOf(after);
  const discountMoved =
    change > 0 ? shareOf(before.discount, offset, shortfallOf(before)) : 0 - shareOf(givenUp, offset, change);
  return { offset, discountMoved, trueUp: { ...after, discount: before.discount - discountMoved } };
}

/** Corrects what a span was billed. `closed` is null while its period is open, or if that had no commitment. */
export function adjust(
  charge: UsageCharge,
  { billed, discount }: { billed: number; discount: number },
  closed: TrueUp | null,
): Adjustment {
  const change = charge.amount - billed;
  const givenUp = discountGivenUp(charge.amount, billed, discount);
  const { offset, discountMoved, trueUp } = offsetAgainst(closed, change, givenUp);
  const returned = givenUp + Math.min(discountMoved, 0);

  const rated = charge.toLine();
  const steps: Step[] = [...rated.steps, { kind: 'already_billed', amount: String(billed) }];
  if (offset !== 0) steps.push({ kind: 'commitment_offset', amount: String(-offset) });
  if (returned !== 0) steps.push({ kind: 'discount_returned', amount: String(returned) });
  const line: DraftLine = {
    ...rated,
    type: 'usage_adjustment',
    description: `Adjustment to ${rated.description}`,
    unitAmount: undefined,
    amount: change - offset + returned,
    steps,
  };
  // What moves to the true-up is a part of what was given up, and does not come off a second time.
  const discountKept = discount - givenUp + Math.max(discountMoved, 0);
  return { line, discountKept, fromTrueUp: offset - discountMoved, trueUp };
}
