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

function secondsOf(interval: Period, at: Date): { secondsLeft: number; secondsTotal: number } {
  const secondsTotal = wholeSeconds(interval.end) - wholeSeconds(interval.start);
  const secondsLeft = Math.min(secondsTotal, Math.max(0, wholeSeconds(interval.end) - wholeSeconds(at)));
  return { secondsLeft, secondsTotal };
}

/** The exact share of a number that belongs to what is left of an interval at an instant, by the second. */
export function shareLeft(whole: DecimalSource, interval: Period, at: Date): Decimal {
  const { secondsLeft, secondsTotal } = secondsOf(interval, at);
  return secondsTotal > 0 ? Decimal(whole).times(secondsLeft).div(secondsTotal) : Decimal(0);
}

export function prorate(fullAmount: DecimalSource, interval: Period, at: Date): Proration {
  const { secondsLeft, secondsTotal } = secondsOf(interval, at);
  const exact = shareLeft(fullAmount, interval, at);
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

/** The exact share of a number that belongs to the time between two instants. */
export function shareBetween(whole: DecimalSource, interval: Period, start: Date, end: Date): Decimal {
  return shareLeft(whole, interval, start).minus(shareLeft(whole, interval, end));
}
