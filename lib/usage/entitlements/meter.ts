// Works out what a customer has of one feature at one instant: from which plans, and into which counter.
import type { Feature } from '@/db/schema/catalog';
import type { Override, OverrideTerms } from '@/db/schema/usage';
import { addAllowances, type Allowance, allowanceOf, withoutCharges } from '@/lib/billing/allowance';
import { couponBoundaries } from '@/lib/billing/coupon-cover';
import type { Refusal } from '@/lib/billing/entitlements';
import { MONTHLY } from '@/lib/billing/periods';
import {
  BEGINNING,
  inForceAt,
  instantOf,
  laterPosition,
  type Position,
  positionAt,
  usagePosition,
} from '@/lib/billing/position';
import { type Segment, segmentKey } from '@/lib/billing/segments';
import {
  calendarWindow,
  LIFETIME,
  NO_SUBSCRIPTION,
  periodKey,
  resetCalendar,
  type Window,
} from '@/lib/billing/windows';
import { Decimal } from '@/lib/core/decimal';
import { laterOf, toIso } from '@/lib/core/time';
import type { CountedPeriod } from '../counters';
import type { CustomerState } from './customer-state';
import { allowanceIn, graceEnd, pastTermsAt, termsAt, type TermsInForce } from './terms-in-force';

const MAX_CACHED_METERS = 8;

/** The shares of a limit, in percent, at which a warning is raised. */
export const THRESHOLDS = [80, 90, 100] as const;

export interface Meter {
  feature: Feature;
  allowance: Allowance;
  /** The allowance's limit, parsed. */
  limit: Decimal | null;
  /** Where the first warning comes. */
  warnsFrom: Decimal | null;
  refusal: Refusal | null;
  /** The billing period, or without a subscription the default plan's. */
  period: Window;
  window: Window;
  resetsAt: string | null;
  segmentKey: string;
  /** As it is before any usage. */
  segment: Segment;
  /** Those of the subscription that the usage belongs to, if any. */
  inForce: TermsInForce | null;
  /** All of this holds between these two instants, in milliseconds. */
  from: number;
  until: number;
}

const NOTHING: Allowance = {
  limit: '0',
  overage: 'block',
  value: null,
  per: null,
  reset: 'period',
  pricing: null,
  grantedBy: [],
};

interface EntitlementSource {
  inForce: TermsInForce | null;
  allowance: Allowance;
}

function sourcesOf(
  { catalog }: CustomerState,
  allInForce: TermsInForce[],
  feature: string,
): EntitlementSource[] {
  const subscribed = allInForce.flatMap((inForce) => {
    const allowance = allowanceIn(inForce, feature);
    return allowance ? [{ inForce, allowance }] : [];
  });
  // The subscription that bills the feature leads, so that its period is the counter's.
  subscribed.sort((first, second) => Number(!first.allowance.pricing) - Number(!second.allowance.pricing));

  const fallback = catalog.defaultPlan;
  const isReplaced = ({ current }: TermsInForce): boolean =>
    !current || current.active.subscription.group === fallback?.plan.group;
  if (!fallback || allInForce.some(isReplaced)) return subscribed;
  const free = allowanceOf({ plan: fallback.priced, addons: [], quantities: {} }, feature);
  return free ? [...subscribed, { inForce: null, allowance: withoutCharges(free) }] : subscribed;
}

function featureDefault({ type, fallback }: Feature): Allowance | null {
  if (!fallback || fallback.value === false) return null;
  if (type === 'boolean') return NOTHING;
  if (type === 'value') return { ...NOTHING, value: fallback.value === true ? null : fallback.value };
  return {
    ...NOTHING,
    limit: fallback.value === 'unlimited' ? null : Decimal(String(fallback.value)).toString(),
  };
}

export function overrideAt(override: Override | undefined, position: Position): OverrideTerms | null {
  return inForceAt(override?.history ?? [], position)?.terms ?? null;
}

export function applyOverride(allowance: Allowance | null, terms: OverrideTerms | null): Allowance | null {
  if (!terms) return allowance;
  if (terms.enabled === false) return null;
  const base = allowance ?? NOTHING;
  const included = terms.included === 'unlimited' ? null : terms.included;
  return { ...base, value: terms.value ?? base.value, limit: included === undefined ? base.limit : included };
}

/** Why the customer's standing refuses a feature that no subscription in good standing grants. */
function standingRefusal(
  state: CustomerState,
  allInForce: TermsInForce[],
  isOverridden: boolean,
): Refusal | null {
  if (allInForce.length > 0) return allInForce.find(({ refusal }) => refusal)?.refusal ?? null;
  if (state.catalog.defaultPlan || isOverridden) return null;
  return state.activeSubscriptions.length > 0 ? 'canceled' : state.lapse;
}

/** Wherever a fact changes that bears on this feature's usage. Each begins a segment. */
function segmentStarts(state: CustomerState, feature: string, periods: CountedPeriod[]): Position[] {
  const ofPeriods = periods.flatMap(({ facts }) => [
    ...facts.terms.map(({ from }) => from),
    ...couponBoundaries(facts),
    ...facts.pauses.flatMap(({ until }) => (until ? positionAt(until) : [])),
    ...(facts.end ? [facts.end.from] : []),
  ]);
  const ofGrants = state.grants
    .filter((grant) => grant.feature === feature)
    .flatMap(({ position, removals, expiresAt }) => [
      position,
      ...removals.map(({ from }) => from),
      ...(expiresAt ? [positionAt(expiresAt)] : []),
    ]);
  const ofOverride = state.overrides.find((override) => override.feature === feature)?.history ?? [];
  const endings = state.subscriptions.flatMap(({ endedAt }) => (endedAt ? positionAt(endedAt) : []));
  return [
    ...ofPeriods,
    ...ofGrants,
    ...endings,
    ...[...ofOverride, ...state.customer.spendCaps].map(({ from }) => from),
  ];
}

/** Where access may change, though no fact does. */
function turningPoints({ activeSubscriptions, catalog }: CustomerState): (Date | null)[] {
  return activeSubscriptions.flatMap((active) => [
    active.subscription.currentPeriodEnd,
    graceEnd(active, catalog.graceDays),
    ...active.period.facts.pauses.map(({ at }) => new Date(at)),
  ]);
}

/** The billing period, and the window of a counter that resets in this way. */
function windowsAt(
  { customer, catalog }: CustomerState,
  inForce: TermsInForce | null,
  reset: Allowance['reset'],
  at: Date,
): { period: Window; window: Window } {
  const own = {
    owner: NO_SUBSCRIPTION,
    anchor: customer.createdAt,
    timezone: customer.timezone,
    shiftMs: 0,
    pauses: [],
  };
  const period = inForce
    ? {
        key: periodKey(inForce.period.subscriptionId, inForce.period.number),
        start: new Date(inForce.period.facts.start),
        end: inForce.current?.endsAt ?? null,
      }
    : calendarWindow(own, catalog.defaultPlan?.priced ?? MONTHLY, at);
  if (reset === 'never' || reset === 'period')
    return { period, window: reset === 'never' ? LIFETIME : period };

  const calendar = inForce ? resetCalendar(inForce.period.subscriptionId, inForce.period.facts, reset) : own;
  return { period, window: calendarWindow(calendar, { interval: reset, intervalCount: 1 }, at) };
}

/** A position before `closedUntil` needs the closed periods that may hold it. */
export function resolveMeter(
  state: CustomerState,
  feature: Feature,
  position: Position,
  closed: CountedPeriod[] = [],
): Meter {
  const { catalog, activeSubscriptions } = state;
  const at = instantOf(position);
  const allInForce = [
    ...activeSubscriptions.flatMap((active) => termsAt(active, position, catalog.graceDays) ?? []),
    ...closed.flatMap((period) => pastTermsAt(period, position) ?? []),
  ];
  const sources = sourcesOf(state, allInForce, feature.key);
  const inGoodStanding = sources.filter(({ inForce }) => !inForce?.refusal);
  const counted = inGoodStanding.length > 0 ? inGoodStanding : sources;

  const override = overrideAt(
    state.overrides.find((stored) => stored.feature === feature.key),
    position,
  );
  const grantedBy = (some: EntitlementSource[]): Allowance | null => {
    const planned =
      some.length > 0
        ? some.map(({ allowance }) => allowance).reduce(addAllowances)
        : featureDefault(feature);
    return applyOverride(planned, override);
  };
  const granted = grantedBy(counted);
  const standing = inGoodStanding.length > 0 ? null : standingRefusal(state, allInForce, override !== null);
  const allowance = granted ?? NOTHING;
  const limit = allowance.limit === null ? null : Decimal(allowance.limit);

  const inForce = counted[0]?.inForce ?? null;
  const { period, window } = windowsAt(
    state,
    inForce,
    feature.type === 'metered' ? allowance.reset : 'never',
    at,
  );
  const periods = [...activeSubscriptions, ...allInForce].map((one) => one.period);
  const starts = segmentStarts(state, feature.key, [...periods, ...closed]);
  if (window.start) starts.push(positionAt(window.start));
  const from = starts.filter((start) => start <= position).reduce(laterPosition, BEGINNING);
  // What is billed does not depend on which subscriptions are behind with their payments.
  const billed = grantedBy(sources) ?? sources[0]?.allowance ?? NOTHING;

  const bounds = [...starts.map(instantOf), ...turningPoints(state), period.start, period.end, window.end];
  const times = bounds.flatMap((instant) => instant?.getTime() ?? []);
  return {
    feature,
    allowance,
    limit,
    warnsFrom: limit && limit.times(THRESHOLDS[0]).div(100),
    refusal: standing ?? (granted ? null : 'feature_missing'),
    period,
    window,
    resetsAt: window.end && window.end > at ? toIso(window.end) : null,
    segmentKey: segmentKey(inForce ? period.key : NO_SUBSCRIPTION, from),
    segment: { from, limit: billed.limit, priced: Boolean(counted[0]?.allowance.pricing) },
    inForce,
    from: times.reduce((latest, time) => (time <= at.getTime() ? Math.max(latest, time) : latest), -Infinity),
    until: times.reduce((next, time) => (time > at.getTime() ? Math.min(next, time) : next), Infinity),
  };
}

/** Remembered on the state, since working out calendar periods costs far more than an event does. */
export function meterAt(state: CustomerState, feature: Feature, at: Date, closed?: CountedPeriod[]): Meter {
  const time = at.getTime();
  const known = state.meters.get(feature.key) ?? [];
  const cached = known.find(({ from, until }) => from <= time && time < until);
  if (cached) return cached;

  const meter = resolveMeter(state, feature, usagePosition(at), closed);
  if (closed || at >= state.closedUntil)
    state.meters.set(feature.key, [meter, ...known.slice(0, MAX_CACHED_METERS - 1)]);
  return meter;
}

export function currentMeter(state: CustomerState, feature: Feature, now: Date): Meter {
  return meterAt(state, feature, laterOf(now, state.changedAt));
}
