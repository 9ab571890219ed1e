import { Decimal, type DecimalSource } from '@/lib/core/decimal';
import type { Step } from '@/lib/core/lines';
import { roundAmount } from '@/lib/core/money';
import { type Period, SECOND_MS } from '@/lib/core/time';

export interface Proration {
  amount: number;
  exact: Decimal;
  step: Step;
}

const wholeSeconds = (instant: Date): number => Math.floor(instant.getTime() / SECOND_MS);

/** The share of an amount that belongs to what is left of a span at an instant, by the second. */
export function prorate(fullAmount: DecimalSource, span: Period, at: Date): Proration {
  const secondsTotal = wholeSeconds(span.end) - wholeSeconds(span.start);
  const secondsLeft = Math.min(secondsTotal, Math.max(0, wholeSeconds(span.end) - wholeSeconds(at)));
  const exact = secondsTotal > 0 ? Decimal(fullAmount).times(secondsLeft).div(secondsTotal) : Decimal(0);
  const amount = roundAmount(exact);
  return {
    amount,
    exact,
    step: {
      kind: 'proration',
      full_amount: Decimal(fullAmount).toString(),
      seconds_left: secondsLeft,
      seconds_total: secondsTotal,
      amount: String(amount),
    },
  };
}
