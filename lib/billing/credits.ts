// How a credit divides over an invoice's lines and tax rates. Every share is of what is still uncredited, so
// however an invoice is credited in parts, the parts never pass its net or its tax, and the last one is exact.
import { Decimal } from '@/lib/core/decimal';
import type { TaxAmount } from '@/lib/core/lines';
import { shareOf, sumAmounts } from '@/lib/core/money';
import { roundParts, splitAmount } from './split';
import { mergeTaxes, rateKey, sumTaxes } from './totals';

export interface LineAmount {
  line: number;
  amount: number;
}

/** Amounts are in the lines' own terms: after discount, with inclusive tax and without exclusive. */
export interface Credit {
  lines: LineAmount[];
  subtotal: number;
  taxes: TaxAmount[];
  total: number;
}

interface InvoicedLine {
  position: number;
  amount: number;
  discount: number;
  taxes: TaxAmount[];
}

function toCredit(lines: LineAmount[], subtotal: number, taxes: TaxAmount[]): Credit {
  return { lines, subtotal, taxes, total: subtotal + sumTaxes(taxes, 'exclusive') };
}

/** All that can still be credited. Where a line is negative, the others add up to more than the subtotal. */
export function uncredited(lines: InvoicedLine[], earlier: Omit<Credit, 'total'>[]): Credit {
  const credited = new Map<number, number>();
  for (const { line, amount } of earlier.flatMap((credit) => credit.lines)) {
    credited.set(line, (credited.get(line) ?? 0) + amount);
  }
  const left = lines.map(({ position, amount, discount }) => ({
    line: position,
    amount: amount - discount - (credited.get(position) ?? 0),
  }));
  const reversed = earlier
    .flatMap((credit) => credit.taxes)
    .map((tax) => ({ ...tax, amount: -tax.amount, taxable_amount: -tax.taxable_amount }));
  const net = lines.map(({ amount, discount }) => amount - discount);
  return toCredit(
    left.filter(({ amount }) => amount > 0),
    // Not the sum of what the lines have left: a credit of a negative subtotal names no line.
    sumAmounts([...net, ...earlier.map(({ subtotal }) => -subtotal)]),
    mergeTaxes([...lines.flatMap((line) => line.taxes), ...reversed]),
  );
}

function spread(amount: number, lines: LineAmount[]): LineAmount[] {
  const weights = lines.map((line) => line.amount);
  const shares = splitAmount(amount, weights);
  return lines
    .map(({ line }, index) => ({ line, amount: shares[index] ?? 0 }))
    .filter((line) => line.amount > 0);
}

function scaleTax(tax: TaxAmount, part: number, whole: number): TaxAmount {
  return {
    ...tax,
    amount: shareOf(tax.amount, part, whole),
    taxable_amount: shareOf(tax.taxable_amount, part, whole),
  };
}

/** As much of `amount` as these lines have left, in proportion. */
export function takeUpTo(amount: number, lines: LineAmount[]): LineAmount[] {
  return spread(Math.min(amount, sumAmounts(lines.map((line) => line.amount))), lines);
}

/** A credit of these amounts with their tax, which is a share of what each rate has left, rounded once. */
export function creditOfShares(left: Credit, invoiced: InvoicedLine[], shares: LineAmount[]): Credit {
  const negative = invoiced
    .map(({ position, amount, discount }) => ({ line: position, amount: amount - discount }))
    .filter(({ amount }) => amount < 0);
  const subtotal = sumAmounts(shares.map(({ amount }) => amount));
  const taxes = left.taxes.flatMap((tax) => {
    const others = invoiced.filter((line) => !line.taxes.some((rate) => rateKey(rate) === rateKey(tax)));
    const onOthers = (amounts: LineAmount[]): number =>
      sumAmounts(
        amounts
          .filter(({ line }) => others.some(({ position }) => position === line))
          .map(({ amount }) => amount),
      );
    const part = subtotal - onOthers(shares);
    const whole = left.subtotal - onOthers([...left.lines, ...negative]);
    return part > 0 ? scaleTax(tax, part, Math.max(whole, part)) : [];
  });
  return toCredit(shares, subtotal, taxes);
}

/** A credit that comes to exactly `total`, tax included. */
export function creditOfTotal(left: Credit, total: number): Credit {
  if (total === left.total) return creditOfEverything(left);
  // A rate that the invoice returned tax under is negative, and takes its share like the others.
  const parts = [left.subtotal, ...left.taxes.map(({ amount, inclusive }) => (inclusive ? 0 : amount))];
  const exact = parts.map((part) => Decimal(total).times(part).div(left.total));
  const [subtotal = 0, ...exclusive] = roundParts(total, exact);
  const taxes = left.taxes.map((tax, index) => {
    const scaled = scaleTax(tax, subtotal, left.subtotal);
    return tax.inclusive ? scaled : { ...scaled, amount: exclusive[index] ?? 0 };
  });
  return toCredit(spread(Math.max(subtotal, 0), left.lines), subtotal, taxes);
}

function creditOfEverything(left: Credit): Credit {
  return { ...left, lines: spread(Math.max(left.subtotal, 0), left.lines) };
}

/** A credit of chosen amounts of chosen lines, each with its own line's tax. */
export function creditOfLines(left: Credit, invoiced: InvoicedLine[], chosen: LineAmount[]): Credit {
  const subtotal = sumAmounts(chosen.map(({ amount }) => amount));
  if (subtotal === left.subtotal) return { ...left, lines: chosen };

  const wanted = chosen.flatMap(({ line, amount }) => {
    const source = invoiced.find(({ position }) => position === line);
    return source?.taxes.map((tax) => scaleTax(tax, amount, source.amount - source.discount)) ?? [];
  });
  // Where the invoice returned tax under another rate, it has less in all than under this one.
  let room = sumTaxes(left.taxes);
  const taxes = mergeTaxes(wanted).map((tax) => {
    const available = left.taxes.find((rate) => rateKey(rate) === rateKey(tax))?.amount ?? 0;
    const amount = Math.max(0, Math.min(tax.amount, available, room));
    room -= amount;
    return { ...tax, amount };
  });
  return toCredit(chosen, subtotal, taxes);
}
