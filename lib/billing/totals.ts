import { Decimal, sumDecimals } from '@/lib/core/decimal';
import type { Tax } from '@/lib/core/fields';
import type { Discount, TaxAmount, TaxRounding } from '@/lib/core/lines';
import { roundAmount, shareOf, sumAmounts } from '@/lib/core/money';
import { roundParts, splitAmount } from './split';

export interface TaxableLine {
  amount: number;
  discountable: boolean;
  /** In place of a share of the invoice's discount. */
  ownDiscount?: number;
  rates: Tax[];
}

export type TotalledLine<Line> = Line & { discount: number; taxes: TaxAmount[] };

export interface Totals<Line> {
  lines: TotalledLine<Line>[];
  subtotal: number;
  discountTotal: number;
  /** One entry per rate. */
  taxes: TaxAmount[];
  tax: number;
  total: number;
}

// Fewer places than a quotient has, so that thirds which add up to an exact half round as one.
const SUM_PRECISION = 30;

export function rateKey({ name, percent, inclusive }: Tax): string {
  return JSON.stringify([name, Decimal(percent).toString(), inclusive]);
}

export function ratesKey(rates: Tax[]): string {
  return rates.map(rateKey).sort().join();
}

export function sumTaxes(taxes: TaxAmount[], kind: 'all' | 'inclusive' | 'exclusive' = 'all'): number {
  const chosen = taxes.filter(({ inclusive }) => kind === 'all' || inclusive === (kind === 'inclusive'));
  return sumAmounts(chosen.map(({ amount }) => amount));
}

/** Adds up the entries that have the same rate, keeping the order in which rates first appear. */
export function mergeTaxes(taxes: TaxAmount[]): TaxAmount[] {
  const byRate = new Map<string, TaxAmount>();
  for (const tax of taxes) {
    const earlier = byRate.get(rateKey(tax));
    byRate.set(rateKey(tax), {
      ...tax,
      taxable_amount: sumAmounts([earlier?.taxable_amount ?? 0, tax.taxable_amount]),
      amount: sumAmounts([earlier?.amount ?? 0, tax.amount]),
    });
  }
  return [...byRate.values()];
}

/** Each line's share of a discount. Only positive, discountable lines take any. */
function spreadDiscount(lines: Omit<TaxableLine, 'rates'>[], discount: Discount | null): number[] {
  const weights = lines.map(({ amount, discountable }) => (discountable ? Math.max(amount, 0) : 0));
  if (!discount) return weights.map(() => 0);
  const base = sumAmounts(weights);
  const wanted = 'percent' in discount ? shareOf(base, discount.percent, 100) : discount.amount;
  return splitAmount(Math.min(wanted, base), weights);
}

interface TaxPart {
  exact: Decimal;
  tax: TaxAmount;
}

/** Each rate applies to the line's net with every inclusive tax taken out. */
function taxParts(net: number, rates: Tax[]): TaxPart[] {
  const divisor = sumDecimals(rates.filter((rate) => rate.inclusive).map((rate) => rate.percent)).plus(100);
  return rates.map((rate) => {
    const exact = Decimal(net).times(rate.percent).div(divisor);
    return { exact, tax: { ...rate, taxable_amount: net, amount: roundAmount(exact) } };
  });
}

function roundOncePerRate(parts: TaxPart[]): void {
  const byRate = new Map<string, TaxPart[]>();
  for (const part of parts) {
    const group = byRate.get(rateKey(part.tax)) ?? [];
    group.push(part);
    byRate.set(rateKey(part.tax), group);
  }
  for (const group of byRate.values()) {
    const exact = group.map((part) => part.exact);
    const amounts = roundParts(roundAmount(sumDecimals(exact).round(SUM_PRECISION)), exact);
    group.forEach((part, index) => (part.tax.amount = amounts[index] ?? 0));
  }
}

/** Lines, then discount, then tax. */
export function computeTotals<Line extends TaxableLine>(
  lines: Line[],
  discount: Discount | null,
  rounding: TaxRounding,
): Totals<Line> {
  const shares = spreadDiscount(lines, discount);
  const discounts = lines.map((line, index) => line.ownDiscount ?? shares[index] ?? 0);
  const discounted = lines.map((line, index) => {
    const share = discounts[index] ?? 0;
    return { line, share, parts: taxParts(line.amount - share, line.rates) };
  });
  if (rounding === 'invoice') roundOncePerRate(discounted.flatMap(({ parts }) => parts));

  const totalled = discounted.map(({ line, share, parts }) => {
    const rounded = parts.map(({ tax }) => tax);
    const taxable = line.amount - share - sumTaxes(rounded, 'inclusive');
    return { ...line, discount: share, taxes: rounded.map((tax) => ({ ...tax, taxable_amount: taxable })) };
  });
  const taxes = mergeTaxes(totalled.flatMap((line) => line.taxes));
  const subtotal = sumAmounts(lines.map((line) => line.amount));
  const discountTotal = sumAmounts(discounts);
  const total = sumAmounts([subtotal, -discountTotal, sumTaxes(taxes, 'exclusive')]);
  return { lines: totalled, subtotal, discountTotal, taxes, tax: sumTaxes(taxes), total };
}
