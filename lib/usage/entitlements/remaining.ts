// A request's entitlement, from its meter and what the batch knows of its counter.
import { allowanceOf } from '@/lib/billing/allowance';
import type { Entitlement, Refusal } from '@/lib/billing/entitlements';
import { inOrder, usageBySegment } from '@/lib/billing/segments';
import { Decimal, maxDecimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import type { Counter } from '../counters';
import type { GrantBalance } from '../credits/grants';
import type { UsageBatch } from '../ingest/batch';
import { balanceKey } from '../ingest/batch-reads';
import { isCounted, type ResolvedUsage } from '../ingest/resolve';
import type { CustomerState } from './customer-state';
import type { Meter } from './meter';

export function balanceOf(
  { balances }: UsageBatch,
  { state, counter }: ResolvedUsage,
): GrantBalance | undefined {
  return state.usesCredits ? balances.get(balanceKey(counter.customer, counter.feature)) : undefined;
}

export function reservedFor({ reserved }: UsageBatch, { state, counter }: ResolvedUsage): Decimal {
  const all = state.usesCredits ? reserved.get(counter.customer) : undefined;
  if (!all) return ZERO;
  const own = all.filter(
    ({ feature, entity }) =>
      feature === counter.feature && (counter.entity === '' || entity === counter.entity),
  );
  return sumDecimals(own.map(({ units }) => units));
}

/** What counts against the allowance: not what grants covered, nor what was overage under an earlier one. */
export function consumedBy(counter: Counter, { segmentKey }: Meter): Decimal {
  if (counter.paidEarlier?.segment !== segmentKey) {
    const others = inOrder(counter.segments).filter(([key, { units }]) => units && key !== segmentKey);
    const units =
      others.length > 0 ? sumDecimals(usageBySegment(others).map(({ overage }) => overage)) : ZERO;
    counter.paidEarlier = { segment: segmentKey, units };
  }
  const { used, covered, paidEarlier } = counter;
  return covered === ZERO && paidEarlier.units === ZERO ? used : used.minus(covered).minus(paidEarlier.units);
}

/** How many more entities a scheduled change would still allow. Null where it sets no hard limit. */
export function roomAfterChange(state: CustomerState, { inForce, feature }: Meter): Decimal | null {
  const current = inForce?.current;
  if (!current || current.plans === current.active.nextTerms) return null;
  if (state.overrides.some((override) => override.feature === feature.key && !override.expiresAt))
    return null;
  const next = allowanceOf(current.active.nextTerms, feature.key);
  if (next && (next.overage !== 'block' || next.limit === null)) return null;
  return maxDecimal(Decimal(next?.limit ?? 0).minus(state.entities.get(feature.key)?.active ?? 0), 0);
}

type Amounts = Pick<Entitlement<Decimal>, 'limit' | 'used' | 'remaining'>;

export function entityAmounts(state: CustomerState, meter: Meter): Amounts {
  const held = state.entities.get(meter.feature.key);
  const used = Decimal((held?.active ?? 0) + (held?.pendingRemoval ?? 0));
  const [now, later] = [meter.limit && maxDecimal(meter.limit.minus(used), 0), roomAfterChange(state, meter)];
  return { limit: meter.limit, used, remaining: now && later ? minDecimal(now, later) : (now ?? later) };
}

function counterAmounts(batch: UsageBatch, usage: ResolvedUsage): Amounts {
  const room = usage.meter.limit && usage.meter.limit.minus(consumedBy(usage.counter, usage.meter));
  let remaining = room?.lt(ZERO) ? ZERO : room;
  if (remaining && usage.state.usesCredits) {
    const credits = balanceOf(batch, usage)?.available() ?? ZERO;
    remaining = maxDecimal(remaining.plus(credits).minus(reservedFor(batch, usage)), ZERO);
  }
  return { limit: usage.meter.limit, used: usage.counter.used, remaining };
}

function refusalOf(batch: UsageBatch, usage: ResolvedUsage): Refusal | null {
  const { refusal } = usage.meter;
  if (!refusal) return batch.entityStatuses.get(usage) === 'pending_removal' ? 'feature_missing' : null;
  // Grants can be spent without a plan that includes their feature.
  const hasCredits = usage.counter.covered.gt(ZERO) || balanceOf(batch, usage)?.available().gt(ZERO);
  return refusal === 'feature_missing' && hasCredits ? null : refusal;
}

export function toEntitlement(
  meter: Meter,
  amounts: Amounts,
  refusal = meter.refusal,
  named = meter.feature,
  messages?: Entitlement['messages'],
): Entitlement<Decimal> {
  const { allowance } = meter;
  return {
    feature: named.key,
    name: named.name,
    type: meter.feature.type,
    refusal,
    value: allowance.value,
    overage: allowance.overage,
    limit: amounts.limit,
    used: amounts.used,
    remaining: amounts.remaining,
    granted_by: allowance.grantedBy,
    resets_at: meter.resetsAt,
    messages,
  };
}

const UNCOUNTED: Amounts = { limit: null, used: ZERO, remaining: null };

export function entitlementOf(batch: UsageBatch, usage: ResolvedUsage): Entitlement<Decimal> {
  const { state, meter, feature } = usage;
  const uncounted = feature.type === 'entity' ? entityAmounts(state, meter) : UNCOUNTED;
  const amounts = isCounted(feature) ? counterAmounts(batch, usage) : uncounted;
  return toEntitlement(meter, amounts, refusalOf(batch, usage), feature, state.messages);
}
