// Puts a subscription's periods and spans in order, and gives each span a position.
import { proratedLimit } from '@/lib/billing/allowance';
import type { PricedTerms } from '@/lib/billing/facts';
import { instantOf, type Position, positionAt, revisionOf } from '@/lib/billing/position';
import { type HeldCounts, priceTerms } from '@/lib/billing/priced-terms';
import type { Terms } from '@/lib/billing/terms';
import { periodKey } from '@/lib/billing/windows';
import { termsOf } from './catalog';
import { limitFromAllSources } from './limits';
import type { OldMeter, OldPeriod, OldSpan, OldSubscription } from './old-shapes';
import type { Upgrading } from './upgrading';

export interface Span extends OldSpan {
  /** Events and counters name it by this, so its segments keep it. */
  key: string;
  from: Position;
  /** It runs until now, and has not been billed. */
  isOpen: boolean;
}

export interface PlacedPeriod extends OldPeriod {
  subscription: OldSubscription;
  key: string;
  /** At least one. */
  spans: Span[];
  /** The terms in force, if it is the open period. */
  current: PricedTerms | null;
  closedFrom: Position | null;
}

interface Standing {
  held: HeldCounts;
  trial: boolean;
  shifts: OldSpan['shifts'];
}

/** An allowance keeps the proration that release 1.0.0 gave it, which was none in a short first period. */
export function pricedAsBefore(terms: Terms, { held, trial, shifts }: Standing): PricedTerms {
  const at = new Date(0);
  const priced = priceTerms(terms, {
    held,
    trial,
    owesSetupFee: false,
    at,
    interval: { start: at, end: at },
    before: null,
  });
  const meters = Object.entries(priced.meters).map(([feature, meter]) => {
    const proration = Object.hasOwn(shifts, feature) ? shifts[feature] : '0';
    return [feature, { ...meter, proration }];
  });
  return { ...priced, meters: Object.fromEntries(meters) };
}

/** As release 1.0.0 would store them for a span from `start` until now. */
export function oldMetersOf(
  upgrading: Upgrading,
  subscription: OldSubscription,
  { meters }: PricedTerms,
  start: Date,
): OldSpan['meters'] {
  const all = Object.entries(meters).map(([feature, meter]): [string, OldMeter] => {
    const limit = limitFromAllSources(upgrading, subscription, {
      feature,
      limit: proratedLimit(meter),
      start,
    });
    const pricing = meter.pricing && { ...meter.pricing, taxClass: meter.pricing.plan.taxClass };
    return [feature, { ...meter, limit, pricing }];
  });
  return Object.fromEntries(all);
}

/** What follows the stored spans. None was stored while it was open, or for plans without usage. */
function lastSpan(
  upgrading: Upgrading,
  { subscription, current, ...period }: Omit<PlacedPeriod, 'spans' | 'closedFrom'>,
  before: OldSpan | undefined,
): OldSpan[] {
  if (!current && before && before.endsAt >= period.endsAt) return [];
  const startsAt = before?.endsAt ?? period.startsAt;
  return [
    {
      ...{
        id: '',
        subscriptionId: subscription.id,
        periodNumber: period.number,
        step: (before?.step ?? -1) + 1,
      },
      ...{ startsAt, endsAt: current ? upgrading.now : period.endsAt },
      anchor: current || !before ? subscription.anchor : before.anchor,
      meters: current ? oldMetersOf(upgrading, subscription, current, startsAt) : {},
      ...{ billed: {}, discounts: {}, taxed: {}, shifts: {}, stale: false },
    },
  ];
}

/** What happened at one instant keeps its order. */
function positionAfter(before: Position | null, at: Date): Position {
  if (before === null || instantOf(before) < at) return positionAt(at);
  return positionAt(instantOf(before), revisionOf(before) + 1);
}

export function placePeriods(upgrading: Upgrading, subscription: OldSubscription): PlacedPeriod[] {
  const { customer, catalog } = upgrading;
  const rows = customer.periods.filter(({ subscriptionId }) => subscriptionId === subscription.id);
  const allSpans = customer.spans.filter(({ subscriptionId }) => subscriptionId === subscription.id);
  let opensFrom: Position | null = null;

  return rows.map((row) => {
    const stored = allSpans.filter(({ periodNumber }) => periodNumber === row.number);
    const isOpen = row.number === subscription.periodNumber && subscription.status !== 'canceled';
    const standing = {
      held: subscription.billing.held,
      trial: row.trial,
      shifts: stored.at(-1)?.shifts ?? {},
    };
    const current = isOpen ? pricedAsBefore(termsOf(catalog, subscription), standing) : null;
    const period = { ...row, subscription, key: periodKey(subscription.id, row.number), current };

    let from = opensFrom ?? positionAt(row.startsAt);
    const spans = [...stored, ...lastSpan(upgrading, period, stored.at(-1))].map((span, index) => {
      if (index > 0) from = positionAfter(from, span.startsAt);
      const key = `${period.key}/${String(span.step).padStart(5, '0')}`;
      return { ...span, key, from, isOpen: isOpen && index === stored.length };
    });
    opensFrom = positionAfter(from, row.endsAt);
    return { ...period, spans, closedFrom: isOpen ? null : opensFrom };
  });
}
