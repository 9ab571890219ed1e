// Release 1.0.0 gave a coupon to invoices. This finds the periods that those stand for.
import { canDiscount, type CouponBalance, type CouponTerms, coversPlan } from '@/lib/billing/coupon-cover';
import { latestTerms, openingTerms, type PeriodCoupon, type PeriodFacts } from '@/lib/billing/facts';
import { cadenceOf } from '@/lib/billing/periods';
import { type HeldCoupon, startCouponNow } from '@/lib/billing/transition';
import { sumAmounts } from '@/lib/core/money';
import { sameJson } from '@/lib/core/same-json';
import { couponIdsOf, termsOf } from './catalog';
import type { OldLine, OldSubscription } from './old-shapes';
import type { PlacedPeriod } from './timeline';
import type { Upgrading } from './upgrading';

export function heldCoupon({ catalog }: Upgrading, subscription: OldSubscription): HeldCoupon | null {
  const terms = catalog.coupons.get(subscription.couponId ?? '');
  if (!terms) return null;
  const balance: CouponBalance = {
    cycles: subscription.couponCyclesLeft,
    cadence: cadenceOf(termsOf(catalog, subscription).plan),
    spareMs: 0,
    spareAmount: 0,
    coversPeriod: subscription.couponUsedThisCycle,
  };
  return { terms, balance };
}

/** A coupon may have been renamed, and an invoice that left a credit out shows a percentage as an amount. */
function couponOn({ catalog }: Upgrading, subscription: OldSubscription, line: OldLine): CouponTerms {
  const { invoiceDiscount: discount, discountName: name } = line;
  const given = {
    percent: discount && 'percent' in discount ? discount.percent : null,
    amount: discount && 'amount' in discount ? discount.amount : null,
  };
  const had = couponIdsOf(subscription).flatMap((id) => catalog.coupons.get(id) ?? []);
  const alike = had.filter(({ percent, amount }) => sameJson({ percent, amount }, given));
  const isNamed = (coupon: CouponTerms): boolean => coupon.name === name;
  const known = alike.findLast(isNamed) ?? alike.at(-1) ?? had.findLast(isNamed);
  return known ?? { ...given, name: name ?? 'Discount', plans: null, months: null };
}

/** One that opened the period, or once it has closed, one for its usage or its true-up. */
function discountedLine({ startsAt, endsAt, current }: PlacedPeriod, lines: OldLine[]): OldLine | undefined {
  const discounted = lines.filter(({ discount }) => discount > 0);
  const opening = discounted.find(
    ({ type, periodStart }) =>
      (type === 'plan' || type === 'quantity') && periodStart?.getTime() === startsAt.getTime(),
  );
  if (opening || current) return opening;
  return discounted.find(
    ({ type, periodStart: start }) =>
      (type === 'usage' || type === 'true_up') && start && start >= startsAt && start < endsAt,
  );
}

/** What has been taken off the charges that the period still has. */
function discountSoFar({ spans, trueUp }: PlacedPeriod, facts: PeriodFacts): number {
  const advance = latestTerms(facts).items.flatMap(({ inherited = [] }) =>
    inherited.map(({ discount }) => discount),
  );
  return sumAmounts([
    ...advance,
    ...spans.flatMap(({ discounts }) => Object.values(discounts)),
    trueUp?.discount ?? 0,
  ]);
}

const wholePeriod = ({ name, percent, amount, plans }: CouponTerms): PeriodCoupon => ({
  ...{ name, percent, amount, plans },
  ...{ from: null, until: null },
});

/** A fixed amount was spread over its whole invoice. The period keeps its own part, and what that invoice left. */
export function recoverCoupons(
  upgrading: Upgrading,
  period: PlacedPeriod,
  facts: PeriodFacts,
  lines: OldLine[],
): PeriodCoupon[] {
  const line = discountedLine(period, lines);
  if (!line) return [];
  const cover = wholePeriod(couponOn(upgrading, period.subscription, line));
  if (cover.percent !== null) return [cover];
  const left = Math.max((cover.amount ?? 0) - line.invoiceDiscountTotal, 0);
  return [{ ...cover, amount: left + discountSoFar(period, facts) }];
}

/** With nothing to discount in advance, a cycle was spent only as its period closed. */
function spendsInArrears(facts: PeriodFacts, coupon: CouponTerms): boolean {
  const terms = latestTerms(facts);
  const hasFee = terms.items.some(
    ({ plan, inherited = [] }) => coversPlan(coupon, plan.key) && inherited.some(({ amount }) => amount > 0),
  );
  return !hasFee && canDiscount(coupon, { ...terms, items: [] });
}

/** Gives the open period the subscription's coupon, where the invoice that opened it could not. */
export function coverOpenPeriod(
  { position }: Upgrading,
  facts: PeriodFacts,
  held: HeldCoupon | null,
): { facts: PeriodFacts; held: HeldCoupon | null } {
  if (!held || facts.trial || held.balance.cycles === 0) return { facts, held };
  const { terms, balance } = held;
  const [recovered] = facts.coupons;

  if (!recovered && spendsInArrears(facts, terms)) {
    const spent = { ...balance, cycles: balance.cycles && balance.cycles - 1, coversPeriod: true };
    return { facts: { ...facts, coupons: [wholePeriod(terms)] }, held: { terms, balance: spent } };
  }
  if (recovered && sameJson(recovered, wholePeriod(terms))) return { facts, held };
  // It was added during the period, at a time that was not kept.
  const from = recovered ? position : openingTerms(facts).from;
  return { facts: startCouponNow(facts, held, from) ?? facts, held };
}
