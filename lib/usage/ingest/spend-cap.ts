import { ratePeriod, type UsageCharge } from '@/lib/billing/usage-charges';
import type { Decimal } from '@/lib/core/decimal';
import { sumAmounts } from '@/lib/core/money';
import type { CounterPart, CounterParts } from '@/lib/core/usage';
import { coverageOf } from '../credits/draws';
import { partAfter } from './move-counter';
import { type PeriodSpend, spentIn } from './period-spend';
import type { ResolvedUsage } from './resolve';
import { reservedFor } from '../entitlements/remaining';
import { hasWaiver, settleWaivers } from '../waivers';
import type { UsageBatch } from './batch';

const totalOf = (charges: UsageCharge[]): number => sumAmounts(charges.map(({ amount }) => amount));

/** The period's charges, were these the parts of the request's counter. */
function chargesWith(period: PeriodSpend, { counter }: ResolvedUsage, parts: CounterParts): UsageCharge[] {
  const counters = period.counters.map((other) => (other === counter ? { ...counter, parts } : other));
  return ratePeriod(period.spans, counters);
}

/** Whether the request, on top of what is reserved, would raise the period's charges past the customer's cap. */
export function wouldPassCap(batch: UsageBatch, usage: ResolvedUsage, delta: Decimal): boolean {
  const { spendCap } = usage.state.customer;
  const period = batch.spend.get(usage.meter.period.key);
  if (spendCap === null || !period || !usage.meter.allowance.pricing || usage.feature.type === 'entity')
    return false;
  const units = delta.plus(reservedFor(batch, usage));
  const part = partAfter(batch, usage, units.minus(coverageOf(batch, usage, units).covered));
  const parts = { ...usage.counter.parts, [usage.spanKey]: part };
  return totalOf(chargesWith(period, usage, parts)) > Math.max(spendCap, spentIn(period));
}

/** The request's period, if recording it can change what is waived there. */
function periodToSettle(
  batch: UsageBatch,
  { state, counter, meter, request }: ResolvedUsage,
): PeriodSpend | null {
  const period = batch.spend.get(meter.period.key);
  // A gauge's waivers are settled once it has been played again without the event.
  if (!period || (request.voids && meter.feature.type === 'gauge')) return null;
  // A track that would pass the cap has been refused.
  const mayPassCap = state.customer.spendCap !== null && request.intent !== 'track';
  return mayPassCap || hasWaiver(period, counter.feature) ? period : null;
}

/** Gives the request's counter this part, with whatever it would cost beyond the cap waived. */
export function moveWithinCap(batch: UsageBatch, usage: ResolvedUsage, part: CounterPart): void {
  const { state, counter, spanKey } = usage;
  const period = periodToSettle(batch, usage);
  if (!period) {
    counter.parts[spanKey] = part;
    return;
  }
  const before = spentIn(period);
  const earlier = counter.parts;
  counter.parts = { ...earlier, [spanKey]: part };
  try {
    const changed = settleWaivers(period, { counter, spanKey, before }, state.customer.spendCap);
    for (const each of changed) batch.writes.counters.add(each);
  } catch (error) {
    // Usage that is too large to price is refused alone, and the rest of the batch shares this counter.
    counter.parts = earlier;
    throw error;
  }
}
