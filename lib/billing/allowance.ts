// What a subscription's plan and add-ons together give of one feature.
import { Decimal, maxDecimal, sumDecimals } from '@/lib/core/decimal';
import type { PlanItem } from '@/lib/core/pricing';
import type { Period } from '@/lib/core/time';
import type { MeterTerms, UsagePricing } from './facts';
import { shareLeft } from './proration';
import {
  advanceItems,
  isBoughtAhead,
  type PricedPlan,
  quantityBought,
  referenceTo,
  type Terms,
  type TermsItem,
} from './terms';

const PRORATION_PLACES = 12;

export interface Allowance extends Pick<PlanItem, 'overage' | 'reset' | 'rollover'> {
  /** Null is unlimited. */
  limit: string | null;
  value: number | string | null;
  per: string | null;
  pricing: UsagePricing | null;
  grantedBy: string[];
}

interface Source {
  plan: PricedPlan;
  item: TermsItem;
  quantity: number;
  isAddon: boolean;
  onTrial: boolean;
}

function sourcesOf(terms: Terms, feature: string): Source[] {
  const plans = [{ plan: terms.plan, quantity: 1, trialEnd: null }, ...terms.addons];
  return plans.flatMap(({ plan, quantity, trialEnd }, position) =>
    plan.items
      .filter((item) => item.feature === feature && item.enabled)
      .map((item) => ({ plan, item, quantity, isAddon: position > 0, onTrial: trialEnd !== null })),
  );
}

function limitOf(terms: Terms, sources: Source[]): string | null {
  if (sources.some(({ item }) => item.included === 'unlimited')) return null;
  const seller = advanceItems(terms).find(({ item }) => item.feature === sources[0]?.item.feature);
  const isBought = ({ plan, item }: Source): boolean => plan === seller?.plan && isBoughtAhead(item);
  const unitsOf = (source: Source): Decimal => {
    if (isBought(source)) return quantityBought(terms, source.item);
    return Decimal(source.item.included).times(source.item.mode === 'set' ? 1 : source.quantity);
  };

  const sets = sources.filter(({ isAddon, item }) => isAddon && item.mode === 'set');
  // What was paid for ahead is never taken away by an add-on that sets a lower limit.
  const base = sources.filter((source) => !source.isAddon && (sets.length === 0 || isBought(source)));
  const increments = sources.filter(({ isAddon, item }) => isAddon && item.mode === 'increment');
  const start = [...base, ...sets].map(unitsOf).reduce(maxDecimal, Decimal(0));
  return start.plus(sumDecimals(increments.map(unitsOf))).toString();
}

/** What an allowance becomes when nothing can be billed: in a trial, or under the default plan. */
export function withoutCharges(allowance: Allowance): Allowance {
  return allowance.overage === 'charge' ? { ...allowance, overage: 'block', pricing: null } : allowance;
}

/** Null where no plan of these terms grants the feature. */
export function allowanceOf(terms: Terms, feature: string): Allowance | null {
  const sources = sourcesOf(terms, feature);
  const [first] = sources;
  if (!first) return null;

  const charging = sources.find(({ item, onTrial }) => item.overage === 'charge' && !onTrial);
  const freeOverage = sources.some(({ item }) => item.overage === 'allow') ? 'allow' : 'block';
  return {
    limit: limitOf(terms, sources),
    overage: charging ? 'charge' : freeOverage,
    value: sources.findLast(({ item }) => item.value !== undefined)?.item.value ?? null,
    per: first.item.per ?? null,
    reset: first.item.reset,
    rollover: sources.find(({ item }) => item.rollover)?.item.rollover,
    pricing: charging ? pricingOf(charging) : null,
    grantedBy: sources.map(({ plan }) => plan.key),
  };
}

function pricingOf({ plan, item }: Source): UsagePricing | null {
  if (!item.price) return null;
  return { price: item.price, priceBy: item.price_by, plan: referenceTo(plan) };
}

/** Adds what another subscription gives. The first keeps the say over resets and prices. */
export function addAllowances(first: Allowance, second: Allowance): Allowance {
  const isUnlimited = first.limit === null || second.limit === null;
  return {
    ...first,
    limit: isUnlimited ? null : sumDecimals([first.limit ?? 0, second.limit ?? 0]).toString(),
    overage: first.overage === 'block' ? second.overage : first.overage,
    grantedBy: [...first.grantedBy, ...second.grantedBy],
  };
}

/** Rounded up once, so that changing back and forth gains nothing. */
export function proratedLimit({ limit, proration }: Pick<MeterTerms, 'limit' | 'proration'>): string | null {
  if (limit === null || proration === '0') return limit;
  // Thirds that add up to a whole unit must not round up past it.
  const exact = Decimal(limit).plus(proration).round(PRORATION_PLACES);
  return maxDecimal(exact.eq(limit) ? limit : exact.round(0, Decimal.roundUp), 0).toString();
}

function unproratedAddonUnits(terms: Terms | null, feature: string): Decimal {
  if (!terms) return Decimal(0);
  const whole = sourcesOf(terms, feature).filter(({ isAddon, item }) => isAddon && !item.prorate);
  return sumDecimals(whole.map(({ item, quantity }) => Decimal(item.included).times(quantity)));
}

interface AllowanceChange {
  /** Null as a period opens. */
  from: Terms | null;
  to: Terms;
  interval: Period;
  at: Date;
}

/**
 * How far an allowance stands from the new terms' own for the rest of the period, given how far it stood from
 * the old. It moves only by the prorated difference, so that a last-hour upgrade buys no whole period's units.
 */
export function prorationAfter(
  { from, to, interval, at }: AllowanceChange,
  feature: string,
  earlier = '0',
): string {
  const [before, after] = [from && allowanceOf(from, feature), allowanceOf(to, feature)];
  const isWhole = sourcesOf(to, feature).some(({ isAddon, item }) => !isAddon && !item.prorate);
  if (!after || after.limit === null || before?.limit === null || after.reset !== 'period' || isWhole)
    return '0';

  const wholeDifference = unproratedAddonUnits(to, feature).minus(unproratedAddonUnits(from, feature));
  const difference = Decimal(after.limit)
    .minus(before?.limit ?? 0)
    .minus(wholeDifference);
  return shareLeft(difference, interval, at).minus(difference).plus(earlier).toString();
}
