// Which tax rates an amount was billed under, so that taking it back returns the tax that it bore.
import type { Tax } from '@/lib/core/fields';
import type { DraftLine, TaxedAmount } from '@/lib/core/lines';
import { sumAmounts } from '@/lib/core/money';
import { ratesKey } from './totals';

/** What pricing gave a line. */
export interface LinePricing {
  discount: number;
  rates: Tax[];
}

export type PricingOf = (line: DraftLine) => LinePricing;

/** A line of 0 is never priced, and has neither. */
export function pricingOfLine(priced: { discount: number; taxes: Tax[] } | undefined): LinePricing {
  const rates = priced?.taxes.map(({ name, percent, inclusive }) => ({ name, percent, inclusive }));
  return { discount: priced?.discount ?? 0, rates: rates ?? [] };
}

/** What a line charged. Nothing, if it is a credit. */
export function taxedBy(line: DraftLine, pricingOf: PricingOf): TaxedAmount[] {
  const { discount, rates } = pricingOf(line);
  return line.amount > discount ? [{ amount: line.amount - discount, rates }] : [];
}

/** In order, with neighbours under the same rates as one. */
export function joinTaxed(...lists: TaxedAmount[][]): TaxedAmount[] {
  const joined: TaxedAmount[] = [];
  for (const { amount, rates } of lists.flat().filter((part) => part.amount > 0)) {
    const last = joined.at(-1);
    if (last && ratesKey(last.rates) === ratesKey(rates)) last.amount = sumAmounts([last.amount, amount]);
    else joined.push({ amount, rates });
  }
  return joined;
}

/** Takes up to `wanted` from what was billed last. Both halves keep their order. */
export function takeLatest(
  taxed: TaxedAmount[],
  wanted: number,
): { kept: TaxedAmount[]; taken: TaxedAmount[] } {
  let toKeep = Math.max(sumAmounts(taxed.map(({ amount }) => amount)) - Math.max(wanted, 0), 0);
  const kept: TaxedAmount[] = [];
  const taken: TaxedAmount[] = [];
  for (const { amount, rates } of taxed) {
    const staying = Math.min(amount, toKeep);
    toKeep -= staying;
    kept.push({ amount: staying, rates });
    taken.push({ amount: amount - staying, rates });
  }
  return { kept: joinTaxed(kept), taken: joinTaxed(taken) };
}

/**
 * A credit as one line for each set of rates that it reverses. Whatever `taken` falls short by has `otherRates`, or
 * else the earliest of those. With neither, the day's rates are all that there is to go by.
 */
export function reversalLines(credit: DraftLine, taken: TaxedAmount[], otherRates?: Tax[]): DraftLine[] {
  const rates = otherRates ?? taken[0]?.rates;
  if (!rates) return [credit];
  const beyond = -credit.amount - sumAmounts(taken.map(({ amount }) => amount));
  return joinTaxed([{ amount: beyond, rates }], taken).map((part, index) => ({
    ...credit,
    amount: -part.amount,
    taxRates: part.rates,
    // The steps explain the whole, so they are shown once.
    steps: index === 0 ? credit.steps : [],
  }));
}
