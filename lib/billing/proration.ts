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

function secondsOf(span: Period, at: Date): { secondsLeft: number; secondsTotal: number } {
  const secondsTotal = wholeSeconds(span.end) - wholeSeconds(span.start);
  const secondsLeft = Math.min(secondsTotal, Math.max(0, wholeSeconds(span.end) - wholeSeconds(at)));
  return { secondsLeft, secondsTotal };
}

/** The exact share of a number that belongs to what is left of a span at an instant, by the second. */
export function shareLeft(whole: DecimalSource, span: Period, at: Date): Decimal {
  const { secondsLeft, secondsTotal } = secondsOf(span, at);
  return secondsTotal > 0 ? Decimal(whole).times(secondsLeft).div(secondsTotal) : Decimal(0);
}

export function prorate(fullAmount: DecimalSource, span: Period, at: Date): Proration {
  const { secondsLeft, secondsTotal } = secondsOf(span, at);
  const exact = shareLeft(fullAmount, span, at);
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
