// Works out what a customer has of one feature at one instant: from which plans, and into which counter.
import type { Feature } from '@/db/schema/catalog';
import type { Override, UsageSpan } from '@/db/schema/usage';
import { addAllowances, type Allowance, allowanceOf, withoutCharges } from '@/lib/billing/allowance';
import type { Refusal } from '@/lib/billing/entitlements';
import { Decimal } from '@/lib/core/decimal';
import { toIso } from '@/lib/core/time';
import { periodKey, spanKey } from '@/lib/core/usage';
import { type CustomerState, openSpanStart } from './customer-state';
import { graceEnd, type TermsInForce, allowanceIn, termsAt } from './terms-in-force';
import { type Calendar, calendarWindow, LIFETIME, NO_SUBSCRIPTION, type Window, windowAt } from './windows';

const MAX_CACHED_METERS = 8;
const MONTHLY = { interval: 'month', intervalCount: 1 } as const;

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
  spanKey: string;
  /** The subscription's open span that the usage belongs to, or else the finished one. Neither without one. */
  inForce: TermsInForce | null;
  finishedSpan: UsageSpan | null;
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
  if (!fallback || allInForce.some(({ active }) => active.subscription.group === fallback.plan.group))
    return subscribed;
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

export function applyOverride(allowance: Allowance | null, { terms }: Override): Allowance | null {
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

function turningPoints(state: CustomerState, override: Override | undefined, windows: Window[]): number[] {
  const ofSubscriptions = state.activeSubscriptions.flatMap((active) => [
    openSpanStart(active),
    active.subscription.currentPeriodEnd,
    graceEnd(active, state.catalog.graceDays),
  ]);
  const instants = [
    ...ofSubscriptions,
    override?.expiresAt,
    ...windows.flatMap(({ start, end }) => [start, end]),
  ];
  return instants.flatMap((instant) => instant?.getTime() ?? []);
}

function resolveMeter(state: CustomerState, feature: Feature, at: Date): Meter {
  const { customer, catalog } = state;
  const allInForce = state.activeSubscriptions.flatMap(
    (active) => termsAt(active, at, catalog.graceDays) ?? [],
  );
  const sources = sourcesOf(state, allInForce, feature.key);
  const inGoodStanding = sources.filter(({ inForce }) => !inForce?.refusal);
  const counted = inGoodStanding.length > 0 ? inGoodStanding : sources;
  const stored = state.overrides.find((candidate) => candidate.feature === feature.key);
  const override = stored && (!stored.expiresAt || at < stored.expiresAt) ? stored : undefined;

  const planned =
    counted.length > 0
      ? counted.map(({ allowance }) => allowance).reduce(addAllowances)
      : featureDefault(feature);
  const granted = override ? applyOverride(planned, override) : planned;
  const standing =
    inGoodStanding.length > 0 ? null : standingRefusal(state, allInForce, override !== undefined);
  const allowance = granted ?? NOTHING;

  const inForce = counted[0]?.inForce ?? null;
  const calendar: Calendar = inForce?.calendar ?? {
    owner: NO_SUBSCRIPTION,
    anchor: customer.createdAt,
    timezone: customer.timezone,
  };
  const period = inForce?.period ?? calendarWindow(calendar, catalog.defaultPlan?.priced ?? MONTHLY, at);
  const window = feature.type === 'metered' ? windowAt(allowance.reset, calendar, period, at) : LIFETIME;
  const points = turningPoints(state, stored, [period, window]);
  return {
    feature,
    allowance,
    limit: allowance.limit === null ? null : Decimal(allowance.limit),
    warnsFrom: allowance.limit === null ? null : Decimal(allowance.limit).times('0.8'),
    refusal: standing ?? (granted ? null : 'feature_missing'),
    period,
    window,
    resetsAt: window.end && window.end > at ? toIso(window.end) : null,
    spanKey: inForce?.span.key ?? `${NO_SUBSCRIPTION}/${toIso(state.settledUntil)}`,
    inForce,
    finishedSpan: null,
    from: Math.max(...points.filter((point) => point <= at.getTime())),
    until: Math.min(...points.filter((point) => point > at.getTime())),
  };
}

/** Remembered on the state, since working out calendar periods costs far more than an event does. */
export function meterAt(state: CustomerState, feature: Feature, at: Date): Meter {
  const time = at.getTime();
  const known = state.meters.get(feature.key) ?? [];
  const cached = known.find(({ from, until }) => from <= time && time < until);
  if (cached) return cached;
  const meter = resolveMeter(state, feature, at);
  state.meters.set(feature.key, [meter, ...known.slice(0, MAX_CACHED_METERS - 1)]);
  return meter;
}

/** The meter for late usage, under the terms that a finished span had. Null if it had none for the feature. */
export function finishedMeter(span: UsageSpan, feature: Feature, at: Date): Meter | null {
  const terms = Object.hasOwn(span.meters, feature.key) ? span.meters[feature.key] : undefined;
  if (!terms) return null;
  const { subscriptionId, periodNumber, anchor, timezone } = span;
  const period = { key: periodKey(subscriptionId, periodNumber), start: null, end: span.endsAt };
  return {
    feature,
    allowance: { ...NOTHING, ...terms, overage: terms.pricing ? 'charge' : 'block' },
    limit: terms.limit === null ? null : Decimal(terms.limit),
    warnsFrom: null,
    refusal: null,
    period,
    window: windowAt(terms.reset, { owner: subscriptionId, anchor, timezone }, period, at),
    resetsAt: null,
    spanKey: spanKey(subscriptionId, periodNumber, span.step),
    inForce: null,
    finishedSpan: span,
    from: span.startsAt.getTime(),
    until: span.endsAt.getTime(),
  };
}
