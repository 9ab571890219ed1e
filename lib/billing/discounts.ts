// What a period's coupons take off each of its charges.
import { Decimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { roundAmount, sumAmounts } from '@/lib/core/money';
import type { Purchase } from './advance-charges';
import type { Charge } from './charge';
import { couponAt, coversPlan, unusedAmount } from './coupon-cover';
import type { PeriodCoupon, PeriodFacts } from './facts';
import { instantOf } from './position';
import { prorate, shareBetween } from './proration';
import { intervalOf, toServiceTime } from './service-time';
import { splitAmount } from './split';

/** As it was billed, before any unused time. */
const boughtFor = (charge: Charge): number => charge.cutShort?.amount ?? charge.amount;

/** The exact discount that percentages give a charge, up to an instant in service time. */
function percentOff(facts: PeriodFacts, charge: Charge, end = intervalOf(facts).end): Decimal {
  const { time, plan, accrues } = charge;
  const shares = facts.coupons.map((coupon, index) => {
    if (coupon.percent === null || !coversPlan(coupon, plan.key)) return ZERO;
    const whole = Decimal(boughtFor(charge)).times(coupon.percent).div(100);
    const until = coupon.until && new Date(coupon.until) < end ? new Date(coupon.until) : end;
    if (!accrues || time.end <= time.start) {
      if (couponAt(facts, charge.from) !== coupon) return ZERO;
      return coupon.until && charge.kind === 'advance' ? shareBetween(whole, time, time.start, until) : whole;
    }
    const startOf = (other?: PeriodCoupon): Date | undefined =>
      other?.from ? toServiceTime(facts.pauses, instantOf(other.from)) : undefined;
    const replacedAt = startOf(facts.coupons[index + 1]) ?? until;
    return shareBetween(whole, time, startOf(coupon) ?? time.start, replacedAt < until ? replacedAt : until);
  });
  return sumDecimals(shares);
}

/** A discount is rounded once on the charges that it covers together, and spread over them. */
function applyPercent(facts: PeriodFacts, charges: Charge[], most = Infinity): void {
  const exact = charges.map((charge) => percentOff(facts, charge));
  const shares = splitAmount(Math.min(roundAmount(sumDecimals(exact)), most), exact);
  charges.forEach((charge, index) => (charge.discount = Math.min(shares[index] ?? 0, boughtFor(charge))));
}

/** Takes what it can of `amount` from the charges in order, and answers with the rest. */
function applyAmount(coupon: PeriodCoupon, charges: Charge[], amount: number): number {
  let left = Math.max(amount, 0);
  for (const charge of charges.filter(({ plan }) => coversPlan(coupon, plan.key))) {
    const taken = Math.min(left, boughtFor(charge) - charge.discount);
    charge.discount += taken;
    left -= taken;
  }
  return left;
}

/** Unused time is credited net of its discount. Answers with that credit, and with the discount that it gives back. */
function creditUnused(facts: PeriodFacts, charges: Charge[]): { credited: number; returned: number } {
  const totals = { credited: 0, returned: 0 };
  for (const charge of charges) {
    const { cutShort, discount, time } = charge;
    if (!cutShort) continue;
    cutShort.discount = discount;
    const net = cutShort.amount - discount;
    const keptEvenly = charge.amount - (net - prorate(net, time, cutShort.serviceTime).amount);
    // A coupon that runs out has covered the first part of the charge's time, and not all of it evenly.
    const cover = couponAt(facts, charge.from);
    const kept =
      cover?.until && cover.percent
        ? roundAmount(percentOff(facts, charge, cutShort.serviceTime))
        : keptEvenly;
    charge.discount = Math.max(Math.min(kept, discount, charge.amount), 0);
    totals.credited += net - (charge.amount - charge.discount);
    totals.returned += discount - charge.discount;
  }
  return totals;
}

function discountByPercent(facts: PeriodFacts, purchases: Purchase[], arrears: Charge[]): void {
  for (const { ended, begun } of purchases) {
    const { credited } = creditUnused(facts, ended);
    // Otherwise any change would buy the rest of the period again at a discount that came after it was billed.
    const cameMidPeriod = begun[0] && couponAt(facts, begun[0].from)?.from;
    applyPercent(
      facts,
      begun,
      cameMidPeriod ? Math.max(sumAmounts(begun.map(boughtFor)) - credited, 0) : Infinity,
    );
  }
  applyPercent(facts, arrears);
}

/** A fixed amount is taken once in a period. What unused time gives back passes to the charges that follow. */
function discountByAmount(
  facts: PeriodFacts,
  coupon: PeriodCoupon,
  purchases: Purchase[],
  arrears: Charge[],
): void {
  const discountOn = (charges: Charge[]): number => sumAmounts(charges.map(({ discount }) => discount));
  const amount = coupon.amount ?? 0;
  let left = amount;
  for (const { ended, begun, inherited = [] } of purchases) {
    left += creditUnused(facts, ended).returned - discountOn(inherited);
    left = applyAmount(coupon, begun, left);
  }

  const bought = purchases.flatMap(({ begun, inherited = [] }) => [...inherited, ...begun]);
  const time = bought.filter(({ kind }) => kind === 'advance');
  const setup = bought.filter(({ kind }) => kind === 'setup');
  const running = time.filter(({ cutShort }) => !cutShort);
  // A period that is cut short has only its share, which a set-up fee may have to give some of back.
  for (const charge of setup) charge.discount = 0;
  const share = amount - unusedAmount(coupon, facts) - discountOn(time);
  applyAmount(coupon, [...setup, ...running, ...arrears], share);
}

/** Sets each charge's discount. `arrears` are the usage and then the true-up. */
export function applyDiscounts(facts: PeriodFacts, purchases: Purchase[], arrears: Charge[]): void {
  const fixed = facts.coupons.find(({ percent }) => percent === null);
  if (fixed) discountByAmount(facts, fixed, purchases, arrears);
  else discountByPercent(facts, purchases, arrears);
}
