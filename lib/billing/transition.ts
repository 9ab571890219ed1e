// What a start, a renewal, a change or an end adds to a subscription's facts.
import { Decimal } from '@/lib/core/decimal';
import {
  canDiscount,
  couponAt,
  type CouponBalance,
  type CouponTerms,
  coverPeriod,
  releasePeriod,
} from './coupon-cover';
import { type AddedSeat, type DatedTerms, latestTerms, type PeriodFacts, type PricedTerms } from './facts';
import { type Cadence, type NewPeriod, sameCadence } from './periods';
import { laterPosition, type Position } from './position';
import { pausedMs, toServiceTime } from './service-time';

/** Plain JSON, so that it can wait for a payment. */
export interface Transition {
  kind: 'start' | 'renewal' | 'change' | 'end';
  at: string;
  /** Null when the subscription ends. */
  terms: PricedTerms | null;
  /** Null when the current period goes on, or nothing follows it. */
  period: (NewPeriod & Pick<PeriodFacts, 'cadence' | 'timezone' | 'gaugeLimits'>) | null;
  creditsUnused: boolean;
  /** Those that came under the terms before it. */
  addedSeats: AddedSeat[];
}

export interface HeldCoupon {
  terms: CouponTerms;
  balance: CouponBalance;
}

export interface FactsAfter {
  /** The period that was open, which may now be closed. */
  current: PeriodFacts | null;
  next: PeriodFacts | null;
  coupon: HeldCoupon | null;
}

function resetsAfter(
  before: PeriodFacts | null,
  kind: Transition['kind'],
  cadence: Cadence,
): PeriodFacts['resets'] | null {
  if (!before || before.trial || kind !== 'renewal' || !sameCadence(before.cadence, cadence)) return null;
  return { anchor: before.resets.anchor, shiftMs: before.resets.shiftMs + pausedMs(before.pauses) };
}

export function withSeats(facts: PeriodFacts, seats: AddedSeat[]): PeriodFacts {
  const terms = latestTerms(facts);
  const added = seats.map((seat) => ({ ...seat, at: seat.at > terms.at ? seat.at : terms.at }));
  return {
    ...facts,
    terms: [...facts.terms.slice(0, -1), { ...terms, addedSeats: [...terms.addedSeats, ...added] }],
  };
}

/** A period gets its coupon as it opens, or with the first change that gives the coupon something to discount. */
function withCoupon(
  facts: PeriodFacts,
  coupon: HeldCoupon | null,
): { facts: PeriodFacts; coupon: HeldCoupon | null } {
  const first = coupon && !facts.trial && facts.terms.find((terms) => canDiscount(coupon.terms, terms));
  if (!first || first !== latestTerms(facts) || facts.coupons.length > 0) return { facts, coupon };
  const covered = coverPeriod(coupon.terms, coupon.balance, facts, toServiceTime(facts.pauses, first.at));
  if (!covered) return { facts, coupon };
  return { facts: { ...facts, coupons: [covered.cover] }, coupon: { ...coupon, balance: covered.balance } };
}

export function applyTransition(
  open: PeriodFacts | null,
  transition: Transition,
  position: Position,
  held: HeldCoupon | null,
): FactsAfter {
  const { kind, at, terms, period, creditsUnused } = transition;
  const from = open ? laterPosition(position, latestTerms(open).from) : position;
  const dated: DatedTerms | null = terms && { ...terms, at, from, addedSeats: [] };
  const seated = open && withSeats(open, transition.addedSeats);

  if (seated && dated && !period) {
    const { facts, coupon } = withCoupon({ ...seated, terms: [...seated.terms, dated] }, held);
    return { current: facts, next: null, coupon };
  }

  const current = seated && { ...seated, end: { at, from, creditsUnused } };
  const released =
    held && current ? { ...held, balance: releasePeriod(held.terms, held.balance, current) } : held;
  if (!dated || !period) return { current, next: null, coupon: released };

  const { start, end, intervalStart, anchor, trial, cadence, timezone, gaugeLimits } = period;
  const opened: PeriodFacts = {
    ...{ start, anchor, trial, cadence, timezone, gaugeLimits },
    interval: { start: intervalStart, end },
    resets: resetsAfter(open, kind, cadence) ?? { anchor, shiftMs: 0 },
    terms: [dated],
    coupons: [],
    pauses: [],
    end: null,
  };
  const { facts: next, coupon } = withCoupon(opened, released);
  return { current, next, coupon };
}

/**
 * A coupon that is added during a period starts with the next. Only a percentage that lasts for ever starts at once,
 * unless the period has a fixed or a larger discount. Null where it waits.
 */
export function startCouponNow(
  facts: PeriodFacts,
  { terms, balance }: HeldCoupon,
  from: Position,
): PeriodFacts | null {
  const { name, percent, plans } = terms;
  if (percent === null || balance.cycles !== null || facts.trial) return null;
  const current = couponAt(facts, from);
  if (current && (current.percent === null || Decimal(current.percent).gt(percent))) return null;
  return { ...facts, coupons: [...facts.coupons, { name, percent, amount: null, plans, from, until: null }] };
}
