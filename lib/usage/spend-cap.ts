import { Decimal, ZERO } from '@/lib/core/decimal';
import type { CounterPart } from '@/lib/core/usage';
import { coveredPart, partAfter } from './move-counter';
import { type PeriodSpend, spentIn } from './period-spend';
import type { Placed } from './place';
import { heldFor } from './standing';
import type { Worksheet } from './worksheet';

function spentWith(period: PeriodSpend, { counter, spanKey }: Placed, part: CounterPart): number {
  const changed = { ...counter, parts: { ...counter.parts, [spanKey]: part } };
  return spentIn({
    ...period,
    counters: period.counters.map((other) => (other === counter ? changed : other)),
  });
}

/** Whether the request, on top of what is reserved, would raise the period's charges past the customer's cap. */
export function wouldPassCap(sheet: Worksheet, placed: Placed, delta: Decimal): boolean {
  const { spendCap } = placed.account.customer;
  const period = sheet.spend.get(placed.meter.period.key);
  if (spendCap === null || !period || !placed.meter.allowance.pricing || placed.feature.type === 'entity')
    return false;
  const units = delta.plus(heldFor(sheet, placed));
  const part = partAfter(sheet, placed, units.minus(coveredPart(sheet, placed, units)));
  return spentWith(period, placed, part) > Math.max(spendCap, spentIn(period));
}

/**
 * Waives whatever a part would cost beyond the cap. That is settled as usage arrives, so that a later change of
 * the cap neither forgives what was within it nor bills what was not. Usage taken back undoes the waiver first.
 */
export function withinCap(sheet: Worksheet, placed: Placed, part: CounterPart, delta: Decimal): CounterPart {
  const period = sheet.spend.get(placed.meter.period.key);
  const { spendCap } = placed.account.customer;
  const isRise = delta.gt(ZERO);
  if (!period || (isRise ? spendCap === null : part.waived === undefined)) return part;

  const ceiling = Math.max(isRise ? (spendCap ?? 0) : 0, spentIn(period));
  const kept = isRise ? part : { ...part, waived: undefined };
  const excess = spentWith(period, placed, kept) - ceiling;
  return excess > 0
    ? {
        ...kept,
        waived: Decimal(kept.waived ?? 0)
          .plus(excess)
          .toString(),
      }
    : kept;
}
