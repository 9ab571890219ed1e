// Usage that comes in order draws on grants at once, just as `allocateGrants` would have it. Any other waits for that.
import type { GrantDraw, Segment } from '@/lib/billing/segments';
import { Decimal, maxDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import { MINUTE_MS } from '@/lib/core/time';
import type { Counter } from '../counters';
import type { Meter } from '../entitlements/meter';
import { balanceOf, consumedBy } from '../entitlements/remaining';
import type { UsageBatch } from '../ingest/batch';
import { segmentOf } from '../ingest/move-counter';
import { addsUp, MAX_LEAD_MINUTES, type ResolvedUsage } from '../ingest/resolve';

/** How many of these further units lie beyond the allowance. */
export function excessOf(counter: Counter, meter: Meter, units: Decimal): Decimal {
  const { limit } = segmentOf(counter, meter);
  if (limit === null) return ZERO;
  const room = maxDecimal(Decimal(limit).minus(consumedBy(counter, meter)), ZERO);
  return maxDecimal(units.minus(room), ZERO);
}

export function withDraws(segment: Segment, draws: GrantDraw[]): Segment {
  if (draws.length === 0) return segment;
  const byGrant = groupBy([...(segment.draws ?? []), ...draws], ({ grantId }) => grantId);
  const joined = [...byGrant].map(([grantId, own]) => ({
    grantId,
    units: sumDecimals(own.map(({ units }) => units)).toString(),
  }));
  return { ...segment, draws: joined };
}

/** Whether recording it could change what other usage draws, or what rolled over. */
export function needsReallocation({ now }: UsageBatch, usage: ResolvedUsage): boolean {
  const { state, counter, meter, request } = usage;
  if (!(state.usesCredits || counter.rollover) || !addsUp(meter.feature)) return false;
  if (usage.isOutOfOrder || request.intent === 'correct') return true;
  // Usage may already be dated in the next segment.
  if (meter.until - now.getTime() <= MAX_LEAD_MINUTES * MINUTE_MS) return true;

  const known = counter.segments[meter.segmentKey];
  const hasOtherTerms = known !== undefined && known !== segmentOf(counter, meter);
  return hasOtherTerms || Object.values(counter.segments).some(({ from }) => from > meter.segment.from);
}

/** Call it before the counter moves. */
export function drawOnGrants(
  batch: UsageBatch,
  usage: ResolvedUsage,
  delta: Decimal,
  eventId: string,
): GrantDraw[] {
  const balance = balanceOf(batch, usage);
  if (!balance || usage.isOutOfOrder || !addsUp(usage.meter.feature)) return [];
  return balance.spend(excessOf(usage.counter, usage.meter, delta), {
    eventId,
    reason: usage.request.reason,
  });
}
