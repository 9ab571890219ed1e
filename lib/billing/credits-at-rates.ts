// A credit that its own invoice cannot hold, because part of that was paid with a credit under other tax rates.
// The rest comes off other invoices, and still returns the tax of what it is for.
import type { TaxAmount } from '@/lib/core/lines';
import { shareOf, sumAmounts } from '@/lib/core/money';
import { type Credit, takeUpTo } from './credits';
import { splitAmount } from './split';
import { sumTaxes } from './totals';

/** A total as its tax, inclusive or not, and the rest. */
interface Parts {
  net: number;
  tax: number;
}

function partsOf({ total, taxes }: Pick<Credit, 'total' | 'taxes'>): Parts {
  const whole = Math.max(total, 0);
  const tax = Math.min(Math.max(sumTaxes(taxes), 0), whole);
  return { net: whole - tax, tax };
}

/** Net and tax go together where they can. Then each goes wherever an invoice has room for it. */
function allot(owed: Parts, rooms: Parts[]): Parts[] {
  // Tax goes back only with what it was charged on.
  const placeable = Math.min(owed.net, sumAmounts(rooms.map(({ net }) => net)));
  const rest = { net: placeable, tax: shareOf(owed.tax, placeable, owed.net) };
  const shares = rooms.map((room) => {
    const bearable = rest.tax > room.tax ? shareOf(rest.net, room.tax, rest.tax) : rest.net;
    const net = Math.min(bearable, room.net);
    const tax = Math.min(shareOf(rest.tax, net, rest.net), room.tax);
    rest.net -= net;
    rest.tax -= tax;
    return { room, net, tax };
  });
  for (const share of shares) {
    const tax = Math.min(rest.tax, share.room.tax - share.tax);
    share.tax += tax;
    rest.tax -= tax;
  }
  // Tax that no invoice has left to return is still owed to the customer.
  let unplaced = rest.net + rest.tax;
  for (const share of shares) {
    const net = Math.min(unplaced, share.room.net - share.net);
    share.net += net;
    unplaced -= net;
  }
  return shares;
}

/** One credit for each of `available`, which may be for nothing. None passes its invoice's total or its tax. */
export function creditsAtRates(owed: Pick<Credit, 'total' | 'taxes'>, available: Credit[]): Credit[] {
  const whole = partsOf(owed);
  const left = owed.taxes.map((tax) => ({ ...tax, amount: Math.max(tax.amount, 0) }));
  let netLeft = whole.net;
  return allot(whole, available.map(partsOf)).map(({ net, tax }, position) => {
    const amounts = splitAmount(
      tax,
      left.map(({ amount }) => amount),
    );
    const taxes = left.map((rate, index): TaxAmount => {
      const amount = amounts[index] ?? 0;
      const taxable = shareOf(rate.taxable_amount, Math.min(net, netLeft), netLeft);
      rate.amount -= amount;
      rate.taxable_amount -= taxable;
      return { ...rate, amount, taxable_amount: taxable };
    });
    netLeft = Math.max(netLeft - net, 0);
    const subtotal = sumAmounts([net, sumTaxes(taxes, 'inclusive')]);
    return { lines: takeUpTo(subtotal, available[position]?.lines ?? []), subtotal, taxes, total: net + tax };
  });
}
