import type { Override, UsageSpan } from '@/db/schema/usage';
import { addAllowances, type Allowance } from '@/lib/billing/allowance';
import type { RatedSpan } from '@/lib/billing/overage';
import type { Terms, TermsItem } from '@/lib/billing/terms';
import { Decimal } from '@/lib/core/decimal';
import { type MeterTerms, spanKey } from '@/lib/core/usage';
import type { CustomerState } from './entitlements/customer-state';
import { currentTerms, type TermsInForce, allowanceIn } from './entitlements/terms-in-force';

type MeteredItem = TermsItem & { type: MeterTerms['type'] };

/** The first item of each metered or gauge feature. */
export function meteredItems(terms: Terms | null): MeteredItem[] {
  const plans = terms ? [terms.plan, ...terms.addons.map(({ plan }) => plan)] : [];
  const items = plans.flatMap((plan) => plan.items);
  return items.filter(
    (item, position): item is MeteredItem =>
      (item.type === 'metered' || item.type === 'gauge') &&
      items.findIndex(({ feature }) => feature === item.feature) === position,
  );
}

/** An override that ended during the span still counts if it gave more: that usage was free when it happened. */
function billedLimit(
  { limit }: Allowance,
  override: Override | undefined,
  span: Pick<RatedSpan, 'startsAt' | 'endsAt'>,
): string | null {
  const included = override?.terms.included;
  const endsAt = override?.expiresAt ?? span.endsAt;
  if (included === undefined || (override?.expiresAt && endsAt <= span.startsAt)) return limit;
  if (included === 'unlimited') return null;
  const lasted = endsAt >= span.endsAt;
  return lasted || (limit !== null && Decimal(included).gt(limit)) ? included : limit;
}

/** A subscription's open span, as it would be if it finished at `endsAt`. */
export function openSpan(
  { activeSubscriptions, overrides }: Pick<CustomerState, 'activeSubscriptions' | 'overrides'>,
  inForce: TermsInForce,
  endsAt: Date,
): RatedSpan {
  const span = { ...inForce.span, endsAt };
  const others = activeSubscriptions
    .filter(({ subscription }) => subscription.id !== inForce.calendar.owner)
    .map(currentTerms);
  const meters = meteredItems(inForce.terms).flatMap(({ feature, name, type }): [string, MeterTerms][] => {
    const own = allowanceIn(inForce, feature);
    if (!own) return [];
    const allowance = others.flatMap((other) => allowanceIn(other, feature) ?? []).reduce(addAllowances, own);
    const limit = billedLimit(
      allowance,
      overrides.find((override) => override.feature === feature),
      span,
    );
    const reset = type === 'gauge' ? 'never' : own.reset;
    return [[feature, { name, type, limit, per: own.per, reset, pricing: own.pricing }]];
  });
  return { ...span, meters: Object.fromEntries(meters) };
}

export function toRatedSpan(span: UsageSpan): RatedSpan & UsageSpan {
  return { ...span, key: spanKey(span.subscriptionId, span.periodNumber, span.step) };
}
