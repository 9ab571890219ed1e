// A period's facts, from its spans and from what the subscription's row says of the open one.
import type { DatedTerms, MeterTerms, PeriodFacts, PlanReference, PricedTerms } from '@/lib/billing/facts';
import { cadenceOf } from '@/lib/billing/periods';
import { shareLeft } from '@/lib/billing/proration';
import { intervalOf } from '@/lib/billing/service-time';
import { referenceTo } from '@/lib/billing/terms';
import { toIso } from '@/lib/core/time';
import { termsOf } from './catalog';
import { ownLimit } from './limits';
import type { OldSpan } from './old-shapes';
import type { PlacedPeriod, Span } from './timeline';
import type { Upgrading } from './upgrading';

function metersOf(upgrading: Upgrading, { subscription }: PlacedPeriod, span: Span): PricedTerms['meters'] {
  const meters = Object.entries(span.meters).map(([feature, old]): [string, MeterTerms] => {
    const { name, type, per, reset } = old;
    const limit = ownLimit(upgrading, subscription, { feature, limit: old.limit, at: span.endsAt });
    const free: MeterTerms = {
      name,
      type,
      per,
      reset,
      limit,
      proration: '0',
      overage: 'block',
      pricing: null,
    };
    if (!old.pricing) return [feature, free];
    const { price, priceBy, taxClass, plan: named } = old.pricing;
    const plan = {
      ...named,
      name: upgrading.catalog.plans.get(named.versionId)?.name ?? named.key,
      taxClass,
    };
    return [feature, { ...free, overage: 'charge', pricing: { price, priceBy, plan } }];
  });
  return Object.fromEntries(meters);
}

/** The plan that a true-up is named after, where only the tally or the true-up itself remembers the commitment. */
function earlierCommitment({ catalog }: Upgrading, period: PlacedPeriod): PlanReference | null {
  const { subscription, current, trueUp, spans } = period;
  const plan = referenceTo(termsOf(catalog, subscription).plan);
  const { planName } = subscription.billing.commitment;
  if (current) return planName === null ? null : { ...plan, name: planName };
  if (!trueUp) return null;
  const pricing = spans.flatMap(({ meters }) =>
    Object.values(meters).flatMap((meter) => meter.pricing ?? []),
  );
  const committed = pricing.flatMap((one) => catalog.plans.get(one.plan.versionId) ?? []);
  const found = committed.findLast(({ minimumCommitment }) => minimumCommitment > 0);
  return found ? referenceTo(found) : plan;
}

export function gaugeLimitsOf(meters: OldSpan['meters']): PeriodFacts['gaugeLimits'] {
  const gauges = Object.entries(meters).filter(([, { type }]) => type === 'gauge');
  return Object.fromEntries(gauges.map(([feature, { limit }]) => [feature, limit]));
}

/** Without coupons. `current` are the open period's terms, with what was billed for their items. */
export function factsOf(
  upgrading: Upgrading,
  period: PlacedPeriod,
  current: PricedTerms | null,
): PeriodFacts {
  const { subscription, spans, closedFrom } = period;
  const { timezone, pausedAt, pauseKeepsAccess } = subscription;
  const plan = earlierCommitment(upgrading, period);
  const commitment = plan && { amount: 0, plan };
  const terms = spans.map((span): DatedTerms => {
    const dated = { at: toIso(span.startsAt), from: span.from, addedSeats: [] };
    if (span.isOpen && current) return { ...current, commitment: current.commitment ?? commitment, ...dated };
    return { items: [], meters: metersOf(upgrading, period, span), commitment, setupFee: null, ...dated };
  });

  const [start, end] = [toIso(period.startsAt), toIso(period.endsAt)];
  const anchor = toIso((spans.at(-1) as Span).anchor);
  return {
    ...{ start, anchor, timezone, terms, trial: period.trial, coupons: [] },
    // A pause that was given back has moved both of these, so it needs no fact of its own.
    interval: current
      ? { start: subscription.billing.spanStart, end: toIso(subscription.currentPeriodEnd) }
      : { start, end },
    cadence: cadenceOf(termsOf(upgrading.catalog, subscription).plan),
    resets: { anchor, shiftMs: 0 },
    // A provider's pause is only mirrored, and nothing here would end it.
    pauses:
      current && pausedAt && !subscription.providerReference
        ? [{ at: toIso(pausedAt), until: null, keepsAccess: pauseKeepsAccess }]
        : [],
    gaugeLimits: gaugeLimitsOf((spans[0] as Span).meters),
    end: closedFrom ? { at: end, from: closedFrom, creditsUnused: false } : null,
  };
}

/** What was committed to, beyond what the latest terms account for. */
export function committedBefore({ subscription, current, trueUp }: PlacedPeriod, facts: PeriodFacts): string {
  if (!current) return String(trueUp?.commitment ?? 0);
  const { committed, countedUntil } = subscription.billing.commitment;
  const { at, commitment } = facts.terms.at(-1) as DatedTerms;
  const leftAt = (instant: string): ReturnType<typeof shareLeft> =>
    shareLeft(commitment?.amount ?? 0, intervalOf(facts), new Date(instant));
  return leftAt(countedUntil).minus(leftAt(at)).plus(committed).toString();
}
