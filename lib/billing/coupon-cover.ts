// Which periods a coupon covers, and what it has left afterwards. `discounts.ts` works out the amounts.
import { addMilliseconds, type Period, toIso } from '@/lib/core/time';
import { openingTerms, type PeriodCoupon, type PeriodFacts, type PricedTerms } from './facts';
import { addCalendar, type Cadence, cadenceLength, sameCadence } from './periods';
import { type Position, positionAt } from './position';
import { prorate } from './proration';
import { rate } from './rating';
import { intervalOf, toRealTime, toServiceTime } from './service-time';

export interface CouponTerms extends Pick<PeriodCoupon, 'name' | 'percent' | 'amount' | 'plans'> {
  months: number | null;
}

/** What a subscription has left of its coupon, beyond the current period. */
export interface CouponBalance {
  /** Null is for ever. */
  cycles: number | null;
  /** The length of a cycle: a month, or the interval on which it was redeemed. */
  cadence: Cadence;
  /** Time, or for a fixed coupon money, that is left of a cycle which has begun. */
  spareMs: number;
  spareAmount: number;
  coversPeriod: boolean;
}

/** Large enough to reach a price's last tier. */
const MANY_UNITS = 1_000_000;

export function isSpent({ cycles, spareMs, spareAmount }: CouponBalance): boolean {
  return cycles === 0 && spareMs === 0 && spareAmount === 0;
}

export function coversPlan(coupon: Pick<PeriodCoupon, 'plans'>, planKey: string): boolean {
  return coupon.plans?.includes(planKey) ?? true;
}

/** Whether the coupon could take anything off these terms. If not, it spends no cycle on them. */
export function canDiscount(
  coupon: CouponTerms,
  { items, meters, commitment, setupFee }: PricedTerms,
): boolean {
  const usage = Object.values(meters).flatMap(({ pricing }) => pricing ?? []);
  const special = usage.flatMap(({ plan, priceBy }) =>
    Object.values(priceBy?.prices ?? {}).map((price) => ({ plan, price })),
  );
  const priced = [...items, ...usage, ...special].filter(
    ({ price }) => rate(price, 1).exact.gt(0) || rate(price, MANY_UNITS).exact.gt(0),
  );
  return [...priced, commitment, setupFee].some((part) => part && coversPlan(coupon, part.plan.key));
}

/** A percentage lasts a length of time, and so does anything that counts months. */
const isTimed = ({ percent, months }: CouponTerms): boolean => percent !== null || months !== null;

/** Spends the coupon's time on the period. `until` is set if it runs out first. */
function spendTime(
  { cycles: left, cadence, spareMs }: CouponBalance & { cycles: number },
  { start, end }: Period,
  timezone: string,
): Pick<CouponBalance, 'cycles' | 'spareMs'> & { until: Date | null } {
  const after = (count: number): Date =>
    addCalendar(addMilliseconds(start, spareMs), count * cadence.intervalCount, cadence.interval, timezone);
  let spent = 0;
  while (spent < left && after(spent) < end) spent += 1;
  const beyondMs = after(spent).getTime() - end.getTime();
  return { cycles: left - spent, spareMs: Math.max(beyondMs, 0), until: beyondMs < 0 ? after(spent) : null };
}

/** Gives the coupon a period, from `start` in service time. Null if it has nothing left. */
export function coverPeriod(
  coupon: CouponTerms,
  balance: CouponBalance,
  facts: PeriodFacts,
  start: Date,
): { cover: PeriodCoupon; balance: CouponBalance } | null {
  if (isSpent(balance)) return null;
  const { name, percent, amount, plans } = coupon;
  const cover: PeriodCoupon = { name, percent, amount, plans, from: null, until: null };
  const covering = { ...balance, coversPeriod: true };
  const { cycles, cadence } = balance;
  if (cycles === null) return { cover, balance: covering };

  if (!isTimed(coupon)) {
    const whole = cycles > 0 ? (amount ?? 0) : 0;
    return {
      cover: { ...cover, amount: whole + balance.spareAmount },
      balance: { ...covering, cycles: Math.max(cycles - 1, 0), spareAmount: 0 },
    };
  }

  // Whole periods are counted rather than measured, which a short month would put out of step with the anchor.
  const interval = intervalOf(facts);
  const isWhole = start <= interval.start || (coupon.months === null && sameCadence(cadence, facts.cadence));
  const needed = cadenceLength(facts.cadence) / cadenceLength(cadence);
  if (isWhole && balance.spareMs === 0 && Number.isInteger(needed) && needed <= cycles)
    return { cover, balance: { ...covering, cycles: cycles - needed } };

  const { until, ...left } = spendTime({ ...balance, cycles }, { start, end: interval.end }, facts.timezone);
  return { cover: { ...cover, until: toIso(until) }, balance: { ...covering, ...left } };
}

/** What a fixed coupon keeps back from a period whose unused time is credited. */
export function unusedAmount({ amount }: PeriodCoupon, facts: PeriodFacts): number {
  if (!facts.end?.creditsUnused) return 0;
  const time = { start: new Date(facts.start), end: intervalOf(facts).end };
  return prorate(amount ?? 0, time, toServiceTime(facts.pauses, facts.end.at)).amount;
}

/** As a period closes. If it was cut short and credited, a coupon with cycles keeps the rest for the next. */
export function releasePeriod(
  coupon: CouponTerms,
  balance: CouponBalance,
  facts: PeriodFacts,
): CouponBalance {
  const released = { ...balance, coversPeriod: false };
  const cover = facts.coupons.at(-1);
  if (!cover || !balance.coversPeriod || balance.cycles === null || !facts.end?.creditsUnused)
    return released;
  if (!isTimed(coupon)) return { ...released, spareAmount: unusedAmount(cover, facts) };

  const unusedMs =
    Date.parse(cover.until ?? facts.interval.end) - toServiceTime(facts.pauses, facts.end.at).getTime();
  return { ...released, spareMs: balance.spareMs + Math.max(unusedMs, 0) };
}

const expiryOf = ({ pauses }: PeriodFacts, { until, percent }: PeriodCoupon): Position | null =>
  until !== null && percent !== null ? positionAt(toRealTime(pauses, until)) : null;

/** The coupon that covers what is bought or used at a position. */
export function couponAt(facts: PeriodFacts, position: Position): PeriodCoupon | undefined {
  const coupon = facts.coupons.findLast(({ from }) => from === null || from <= position);
  const expiry = coupon && expiryOf(facts, coupon);
  return expiry && expiry <= position ? undefined : coupon;
}

/** Where a coupon begins or runs out within the period. */
export function couponBoundaries(facts: PeriodFacts): Position[] {
  const boundaries = facts.coupons.flatMap((coupon) =>
    [coupon.from ?? [], expiryOf(facts, coupon) ?? []].flat(),
  );
  return boundaries.filter((position) => position > openingTerms(facts).from);
}
