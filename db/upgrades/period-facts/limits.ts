// Release 1.0.0 stored only the sum of a customer's allowances. A period keeps its own, and a segment the sum.
import { allowanceOf } from '@/lib/billing/allowance';
import { Decimal, maxDecimal, sumDecimals } from '@/lib/core/decimal';
import { termsOf } from './catalog';
import type { OldSubscription } from './old-shapes';
import type { Upgrading } from './upgrading';

type Limit = string | null;

/** By the terms that the customer's other subscriptions have now, or ended with. */
function limitsOfOthers(
  { customer, catalog }: Upgrading,
  own: OldSubscription,
  feature: string,
  at: Date,
): Limit[] {
  return customer.subscriptions
    .filter((other) => other !== own && other.periodNumber > 0)
    .filter(({ startsAt, endedAt }) => startsAt <= at && (!endedAt || endedAt > at))
    .filter(({ startsAt }) => !own.endedAt || startsAt < own.endedAt)
    .flatMap((other) => allowanceOf(termsOf(catalog, other), feature) ?? [])
    .map(({ limit }) => limit);
}

/** An override that has ended since `start` still counts if it gave more: that usage was free when it happened. */
function withOverride({ customer, now }: Upgrading, feature: string, limit: Limit, start: Date): Limit {
  const override = customer.overrides.find((one) => one.feature === feature);
  if (!override?.included || (override.expiresAt && override.expiresAt <= start)) return limit;
  if (override.included === 'unlimited') return null;
  const lasts = !override.expiresAt || override.expiresAt > now;
  return lasts || (limit !== null && Decimal(override.included).gt(limit)) ? override.included : limit;
}

/** For usage from `start` until now. */
export function limitFromAllSources(
  upgrading: Upgrading,
  subscription: OldSubscription,
  { feature, limit, start }: { feature: string; limit: Limit; start: Date },
): Limit {
  const limits = [limit, ...limitsOfOthers(upgrading, subscription, feature, upgrading.now)];
  const sum = limits.every((one) => one !== null) ? sumDecimals(limits).toString() : null;
  return withOverride(upgrading, feature, sum, start);
}

/** The subscription's share of a limit that was stored at an instant. Late usage adds the others' to it again. */
export function ownLimit(
  upgrading: Upgrading,
  subscription: OldSubscription,
  { feature, limit, at }: { feature: string; limit: Limit; at: Date },
): Limit {
  const others = limitsOfOthers(upgrading, subscription, feature, at).map((one) => one ?? 0);
  if (limit === null || others.length === 0) return limit;
  return maxDecimal(Decimal(limit).minus(sumDecimals(others)), 0).toString();
}

/** From the default plan, or else the feature's own default. */
export function limitWithoutSubscription(upgrading: Upgrading, feature: string, start: Date): Limit {
  const { defaultPlan, features } = upgrading.catalog;
  const free = defaultPlan && allowanceOf({ plan: defaultPlan, addons: [], quantities: {} }, feature);
  const fallback = String(features.get(feature)?.fallback?.value || 0);
  const byDefault = fallback === 'unlimited' ? null : fallback;
  return withOverride(upgrading, feature, free ? free.limit : byDefault, start);
}
