import { ratePeriod, type UsageCharge } from '@/lib/billing/usage-charges';
import type { Decimal } from '@/lib/core/decimal';
import { sumAmounts } from '@/lib/core/money';
import type { CounterPart, CounterParts } from '@/lib/core/usage';
import { coverageOf } from './coverage';
import { partAfter } from './move-counter';
import { type PeriodSpend, spentIn } from './period-spend';
import type { Placed } from './place';
import { heldFor } from './standing';
import { hasWaiver, settleWaivers } from './waivers';
import type { Worksheet } from './worksheet';

const totalOf = (charges: UsageCharge[]): number => sumAmounts(charges.map(({ amount }) => amount));

/** The period's charges, were these the parts of the request's counter. */
function chargesWith(period: PeriodSpend, { counter }: Placed, parts: CounterParts): UsageCharge[] {
  const counters = period.counters.map((other) => (other === counter ? { ...counter, parts } : other));
  return ratePeriod(period.spans, counters);
}

/** Whether the request, on top of what is reserved, would raise the period's charges past the customer's cap. */
export function wouldPassCap(sheet: Worksheet, placed: Placed, delta: Decimal): boolean {
  const { spendCap } = placed.account.customer;
  const period = sheet.spend.get(placed.meter.period.key);
  if (spendCap === null || !period || !placed.meter.allowance.pricing || placed.feature.type === 'entity')
    return false;
  const units = delta.plus(heldFor(sheet, placed));
  const part = partAfter(sheet, placed, units.minus(coverageOf(sheet, placed, units).covered));
  const parts = { ...placed.counter.parts, [placed.spanKey]: part };
  return totalOf(chargesWith(period, placed, parts)) > Math.max(spendCap, spentIn(period));
}

/** The request's period, if recording it can change what is waived there. */
function periodToSettle(sheet: Worksheet, { account, counter, meter, request }: Placed): PeriodSpend | null {
  const period = sheet.spend.get(meter.period.key);
  // A gauge's waivers are settled once it has been played again without the event.
  if (!period || (request.voids && meter.feature.type === 'gauge')) return null;
  // A track that would pass the cap has been refused.
  const mayPassCap = account.customer.spendCap !== null && request.intent !== 'track';
  return mayPassCap || hasWaiver(period, counter.feature) ? period : null;
}

/** Gives the request's counter this part, with whatever it would cost beyond the cap waived. */
export function moveWithinCap(sheet: Worksheet, placed: Placed, part: CounterPart): void {
  const { account, counter, spanKey } = placed;
  const period = periodToSettle(sheet, placed);
  if (!period) {
    counter.parts[spanKey] = part;
    return;
  }
  const before = spentIn(period);
  const earlier = counter.parts;
  counter.parts = { ...earlier, [spanKey]: part };
  try {
    const changed = settleWaivers(period, { counter, spanKey, before }, account.customer.spendCap);
    for (const each of changed) sheet.writes.counters.add(each);
  } catch (error) {
    // Usage that is too large to price is refused alone, and the rest of the batch shares this counter.
    counter.parts = earlier;
    throw error;
  }
}
