import { ratePeriod, type UsageCharge } from '@/lib/billing/usage-charges';
import { type Decimal, ZERO } from '@/lib/core/decimal';
import { sumAmounts } from '@/lib/core/money';
import type { CounterPart, CounterParts } from '@/lib/core/usage';
import { coverageOf } from './coverage';
import { partAfter } from './move-counter';
import { type PeriodSpend, spentIn } from './period-spend';
import type { Placed } from './place';
import { heldFor } from './standing';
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

/** Gives one span the waiver that brings the period closest to `target`. */
function withWaiver(
  period: PeriodSpend,
  placed: Placed,
  parts: CounterParts,
  { spanKey, target }: { spanKey: string; target: number },
): CounterParts {
  const { waived: _earlier, ...part } = parts[spanKey] ?? {};
  const unwaived = spanKey in parts ? { ...parts, [spanKey]: part } : parts;
  const charges = chargesWith(period, placed, unwaived);
  const waivable = charges.filter(
    ({ span, feature, amount }) => span.key === spanKey && feature === placed.counter.feature && amount > 0,
  );
  const waived = Math.min(totalOf(charges) - target, totalOf(waivable));
  return waived > 0 ? { ...parts, [spanKey]: { ...part, waived: String(waived) } } : unwaived;
}

/**
 * The counter's parts with this one, and with whatever they would cost beyond the cap waived. Null where no waiver
 * is concerned. That is settled as usage arrives, so that a later change of the cap neither forgives what was within
 * it nor bills what was not. A cost that falls undoes waivers first.
 */
export function withinCap(
  sheet: Worksheet,
  placed: Placed,
  part: CounterPart,
  delta: Decimal,
): CounterParts | null {
  const { account, counter, meter, request } = placed;
  const { spendCap } = account.customer;
  const period = sheet.spend.get(meter.period.key);
  if (!period || (spendCap === null && delta.gt(ZERO))) return null;
  const hasWaiver = Object.values(counter.parts).some(({ waived }) => waived !== undefined);
  // A track that would pass the cap has been refused.
  if (!hasWaiver && (spendCap === null || request.intent === 'track')) return null;

  const moved = { ...counter.parts, [placed.spanKey]: part };
  const [before, after] = [spentIn(period), totalOf(chargesWith(period, placed, moved))];
  const target = Math.max(before, Math.min(after, spendCap ?? after));
  if (!hasWaiver && after <= target) return null;

  // The counter runs on through the period, so usage in one span can move the cost of those after it.
  const others = period.spans.map(({ key }) => key).filter((key) => key !== placed.spanKey);
  return [placed.spanKey, ...others.reverse()].reduce(
    (parts, spanKey) => withWaiver(period, placed, parts, { spanKey, target }),
    moved,
  );
}
