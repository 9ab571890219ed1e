// What a greedy customer is offered, and what that makes their days worth. It imports nothing from the product.
// Intervals are counted in days, and every figure divides by them, so nothing is rounded.
import { perUnit } from '../../support/api-client';
import { sum } from './documents';

export const PLANS = {
  basic: { days: 30, fee: 3000, calls: 300, tokens: 600 },
  pro: { days: 30, fee: 9000, calls: 3000, tokens: 1800 },
  // Dearer, for its features, with smaller allowances.
  secure: { days: 30, fee: 12_000, calls: 600, tokens: 300 },
  long: { days: 90, fee: 22_500, calls: 9000, tokens: 5400 },
};
export const ADDONS = {
  extra: { days: 30, fee: 1500, calls: 900 },
  support: { days: 30, fee: 2400, calls: 0 },
};
export const CODES = {
  FREE: { percent: '100', duration: 'once', first_purchase_only: true },
  HALF: { percent: '50', duration: 'once' },
  TWENTY: { amount: 2000, currency: 'USD', duration: 'once' },
};
export const GRACE_DAYS = 3;

const TRIAL_DAYS = 10;
const ADDON_TRIAL_DAYS = 5;
const SEAT_A_DAY = 20;
const LICENCE_A_DAY = 50;
/** Calls have a hard limit, and are sold in packs. Tokens are billed as used. */
const UNIT_PRICES = { calls: 2, tokens: 3 };
const PACK_UNITS = 500;

export async function publishPriceList(box) {
  const types = { calls: 'metered', tokens: 'metered', seats: 'entity', licences: 'entity', plan: 'value' };
  for (const [key, type] of Object.entries(types)) await box.addFeature(key, type);
  for (const [key, { days, fee, calls, tokens }] of Object.entries(PLANS)) {
    const items = [
      { feature: 'plan', value: key },
      { feature: 'calls', included: calls },
      { feature: 'tokens', included: tokens, overage: 'charge', price: perUnit(UNIT_PRICES.tokens) },
      { feature: 'seats', overage: 'charge', price: perUnit(SEAT_A_DAY * days) },
      { feature: 'licences', included: 1, price: perUnit(LICENCE_A_DAY * days) },
    ];
    await box.addPlan(key, fee, { interval: 'day', interval_count: days, trial_days: TRIAL_DAYS, items });
  }
  for (const [key, { days, fee, calls }] of Object.entries(ADDONS)) {
    await box.addFeature(key, 'boolean');
    await box.addPlan(key, fee, {
      ...{ kind: 'addon', interval: 'day', interval_count: days },
      trial_days: calls ? 0 : ADDON_TRIAL_DAYS,
      items: [{ feature: key, enabled: true }, ...(calls ? [{ feature: 'calls', included: calls }] : [])],
    });
  }
  for (const [code, coupon] of Object.entries(CODES)) {
    await box.post('/coupons', { key: code.toLowerCase(), ...coupon });
    await box.post('/promotion_codes', { coupon: code.toLowerCase(), code });
  }
  const pack = { key: 'pack', name: 'Pack', feature: 'calls', currency: 'USD', value: PACK_UNITS };
  await box.post('/credit_packs', { ...pack, amount: PACK_UNITS * UNIT_PRICES.calls });
}

const partsOf = ({ plan, addons }) => [PLANS[plan], ...addons.map((key) => ADDONS[key])];
const aDay = (day, field) => sum(partsOf(day).map((part) => (part[field] ?? 0) / part.days));
const priceOf = (day) => aDay(day, 'fee') + day.seats * SEAT_A_DAY + (day.licences - 1) * LICENCE_A_DAY;

/** A longer interval has a fresh allowance by design. So the old one is theirs too, for each day of it that they stay. */
function daysWithTwoAllowances({ days, forfeited }) {
  return [...forfeited].flatMap(([first, old]) => {
    const replaced = days.slice(first, first + old.daysLeft);
    return replaced.filter(({ plan }) => PLANS[plan].days > PLANS[old.plan].days).map(() => old);
  });
}

/** The price of the units beyond what their days earned. A trial has one whole allowance, of the largest. */
function priceOfUnits({ days, used, usedOnTrial, forfeited }) {
  const paidDays = [...days.filter(({ onTrial }) => !onTrial), ...daysWithTwoAllowances({ days, forfeited })];
  const prices = Object.entries(UNIT_PRICES).map(([feature, price]) => {
    const earned = sum(paidDays.map((day) => aDay(day, feature)));
    const onTrial = Math.min(usedOnTrial[feature], PLANS.long[feature]);
    return Math.max(used[feature] - onTrial - earned, 0) * price;
  });
  return sum(prices);
}

/** At most: a percentage of the dearest days that fit in the interval on which it was redeemed, and of the units. */
function worthOf({ code, plan }, dayPrices, units) {
  const { amount, percent } = CODES[code];
  const dearest = dayPrices.toSorted((first, second) => second - first).slice(0, PLANS[plan].days);
  return amount ?? ((sum(dearest) + units) * Number(percent)) / 100;
}

/** The list price of all that a customer got, less one trial, one add-on trial and their codes. */
export function leastToPay(got) {
  const trial = got.days.filter(({ onTrial }) => onTrial).slice(0, TRIAL_DAYS);
  const days = got.days.filter((day) => !trial.includes(day));
  const supported = got.days.filter(({ addons }) => addons.includes('support')).slice(0, ADDON_TRIAL_DAYS);
  const addonTrial = days.filter((day) => supported.includes(day)).length * (ADDONS.support.fee / 30);

  // A customer is offered each code once.
  const offered = new Map(got.codes.map((redeemed) => [redeemed.code, redeemed]));
  const [dayPrices, units] = [days.map(priceOf), priceOfUnits(got)];
  const worths = [...offered.values()].map((redeemed) => worthOf(redeemed, dayPrices, units));
  return sum(dayPrices) + units - addonTrial - sum(worths);
}
