// From what a customer has of a feature to a decision. The SDK bundles this file for its local checks.
import { Decimal, type DecimalSource } from '@/lib/core/decimal';

export const REFUSALS = [
  'limit_reached',
  'spend_cap_reached',
  'feature_missing',
  'past_due',
  'paused',
  'canceled',
] as const;
export const REASONS = ['included', 'overage_allowed', ...REFUSALS] as const;

export type Refusal = (typeof REFUSALS)[number];
export type Reason = (typeof REASONS)[number];

/** A decision's `message` for each reason, with `{name}` where the feature's name goes. */
export type DecisionMessages = Record<Reason, string>;

/** What a customer has of one feature at one instant. */
export interface Entitlement<Quantity extends DecimalSource = DecimalSource> {
  feature: string;
  name: string;
  type: 'boolean' | 'value' | 'metered' | 'gauge' | 'entity';
  /** Why every request is refused, whatever its size. */
  refusal: Refusal | null;
  value: number | string | null;
  overage: 'block' | 'allow' | 'charge';
  /** Null is unlimited, here and in `remaining`. */
  limit: Quantity | null;
  used: Quantity;
  remaining: Quantity | null;
  granted_by: string[];
  resets_at: string | null;
  /** In the customer's language. Without them, a decision is worded in English. */
  messages?: DecisionMessages;
}

export interface Decision {
  feature: string;
  allowed: boolean;
  reason: Reason;
  limit: number | null;
  used: number;
  remaining: number | null;
  value: number | string | null;
  percent_used: number | null;
  granted_by: string[];
  resets_at: string | null;
  suggested_plan: string | null;
  message: string;
}

/** `messages/en/decisions.json` again, because the SDK has no such folder. */
export const ENGLISH_MESSAGES: DecisionMessages = {
  included: 'Your plan includes {name}.',
  overage_allowed: 'You are past what your plan includes of {name}.',
  limit_reached: 'You have reached your limit for {name}.',
  spend_cap_reached: 'Using more {name} would pass your spend cap.',
  feature_missing: 'Your plan does not include {name}.',
  past_due: 'Pay your open invoice to use {name}.',
  paused: 'Resume your subscription to use {name}.',
  canceled: 'Your subscription has ended. Subscribe again to use {name}.',
};

/** Why a request that adds `units` to what is used is allowed or refused. */
export function reasonFor({ type, refusal, remaining, overage }: Entitlement, units: Decimal): Reason {
  if (type === 'gauge' && units.lt(0)) return 'included';
  if (refusal) return refusal;
  if (remaining === null || units.lte(remaining)) return 'included';
  return overage === 'block' ? 'limit_reached' : 'overage_allowed';
}

export function isAllowed(reason: Reason): boolean {
  return reason === 'included' || reason === 'overage_allowed';
}

export function toDecision(
  entitlement: Entitlement,
  reason: Reason,
  suggestedPlan: string | null = null,
): Decision {
  const limit = entitlement.limit === null ? null : Number(entitlement.limit);
  const used = Number(entitlement.used);
  const { name, messages = ENGLISH_MESSAGES } = entitlement;
  return {
    feature: entitlement.feature,
    allowed: isAllowed(reason),
    reason,
    limit,
    used,
    remaining: entitlement.remaining === null ? null : Number(entitlement.remaining),
    value: entitlement.value,
    // Only for display, and rounded down so that 100 means reached.
    percent_used: limit ? Math.floor((used * 10_000) / limit) / 100 : null,
    granted_by: entitlement.granted_by,
    resets_at: entitlement.resets_at,
    suggested_plan: suggestedPlan,
    message: messages[reason].replace('{name}', () => name),
  };
}

/** An entitlement as `GET /customers/{customer}/entitlements` gives it. */
export interface EntitlementSnapshot extends Entitlement<number> {
  aggregation: string | null;
  /** The units of the balance that one unit of this feature spends. */
  rate: string;
}

/** What a request for `value` adds to a counter. The highest or the latest value adds only its rise. */
export function unitsRequested(aggregation: string | null, used: DecimalSource, value: Decimal): Decimal {
  if (aggregation === 'last') return value.minus(used);
  if (aggregation === 'max') return value.gt(used) ? value.minus(used) : Decimal(0);
  return value;
}

/** Decides from a snapshot, which knows nothing of spend caps or of other plans. */
export function decide(snapshot: EntitlementSnapshot, value: DecimalSource = 1): Decision {
  const units = unitsRequested(snapshot.aggregation, snapshot.used, Decimal(value).times(snapshot.rate));
  return toDecision(snapshot, reasonFor(snapshot, units));
}
