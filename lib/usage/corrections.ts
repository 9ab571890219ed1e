// The lines that correct what finished spans were billed, each under the tax rates of what it takes back.
import type { UsageSpan } from '@/db/schema/usage';
import { adjust } from '@/lib/billing/adjustments';
import type { RatedSpan } from '@/lib/billing/overage';
import { joinTaxed, type PricingOf, reversalLines, takeLatest, taxedBy } from '@/lib/billing/taxed-amounts';
import type { UsageCharge } from '@/lib/billing/usage-charges';
import type { Tax } from '@/lib/core/fields';
import type { DraftLine, TaxedAmount } from '@/lib/core/lines';
import { sumAmounts } from '@/lib/core/money';
import { periodKeyOf, type TrueUp } from '@/lib/core/usage';

export type FinishedSpan = RatedSpan & UsageSpan;

/** One charge's lines, and what stands on it apart from them. */
export interface ChargeLines {
  charge: UsageCharge;
  lines: DraftLine[];
  discount: number;
  taxed: TaxedAmount[];
}

/** A volume price that falls gives back what earlier spans of the period charged, and so has their rates. */
function earlierRates({ span, key }: UsageCharge, finished: FinishedSpan[]): Tax[] | undefined {
  return finished
    .filter((other) => periodKeyOf(other.key) === periodKeyOf(span.key) && other.step < span.step)
    .flatMap(({ taxed }) => taxed[key] ?? [])
    .at(-1)?.rates;
}

/** For a span that has not been billed before. */
export function firstLines(charge: UsageCharge, finished: FinishedSpan[]): ChargeLines {
  const line = charge.toLine();
  const lines = line.amount < 0 ? reversalLines(line, [], earlierRates(charge, finished)) : [line];
  return { charge, lines, discount: 0, taxed: [] };
}

/** `closed` is how the span's period stands against its commitment, and `trueUp` how it will. */
export function correctionLines(
  charge: UsageCharge,
  span: FinishedSpan,
  finished: FinishedSpan[],
  closed: TrueUp | null,
): ChargeLines & { trueUp: TrueUp | null } {
  const { key } = charge;
  const billed = span.billed[key] ?? 0;
  const earlier = { billed, discount: span.discounts[key] ?? 0 };
  const { line, discountKept, fromTrueUp, trueUp } = adjust(charge, earlier, closed);

  const credited = takeLatest(span.taxed[key] ?? [], -line.amount);
  const ratesBefore = earlierRates(charge, finished);
  const undoesCredit = line.amount > 0 && line.amount <= -billed;
  const lines =
    line.amount < 0
      ? reversalLines(line, credited.taken, ratesBefore)
      : [{ ...line, taxRates: undoesCredit ? ratesBefore : undefined }];

  // What passes between usage and the true-up keeps the rates that it was billed under.
  const given = takeLatest(credited.kept, -fromTrueUp);
  const received = takeLatest(trueUp?.taxed ?? [], fromTrueUp);
  return {
    charge,
    lines,
    discount: discountKept,
    taxed: joinTaxed(given.kept, received.taken),
    trueUp: trueUp && { ...trueUp, taxed: joinTaxed(received.kept, given.taken) },
  };
}

/** What a span keeps of its charges, once their lines have been priced. */
export function billedAmounts(
  all: ChargeLines[],
  pricingOf: PricingOf,
): Pick<UsageSpan, 'billed' | 'discounts' | 'taxed'> {
  const byKey = <Value>(read: (one: ChargeLines) => Value): Record<string, Value> =>
    Object.fromEntries(all.map((one) => [one.charge.key, read(one)]));
  return {
    billed: byKey(({ charge }) => charge.amount),
    discounts: byKey(({ discount, lines }) =>
      sumAmounts([discount, ...lines.map((line) => pricingOf(line).discount)]),
    ),
    taxed: byKey(({ charge, taxed, lines }) =>
      charge.amount > 0 ? joinTaxed(taxed, ...lines.map((line) => taxedBy(line, pricingOf))) : [],
    ),
  };
}
