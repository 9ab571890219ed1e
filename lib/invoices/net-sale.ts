// What a subscription's sale becomes: an invoice, credit notes if it comes to less than nothing, or both.
import type { Customer } from '@/db/schema/customers';
import type { Seller } from '@/db/schema/sellers';
import type { Subscription } from '@/db/schema/subscriptions';
import { mergeTaxes, ratesKey } from '@/lib/billing/totals';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import type { Context } from '@/lib/operation/context';
import {
  type LineSource,
  type OwedCredit,
  type PlannedCredit,
  planSubscriptionCredit,
} from './credit-subscription';
import { type PricedInvoice, type PricedLine, priceSale, type Sale } from './price';

export interface NetSale {
  /** All of it, as a quote shows it. */
  priced: PricedInvoice;
  invoiced: PricedInvoice | null;
  /** For each line of the sale, its position on that invoice. */
  positions: (number | null)[];
  credits: PlannedCredit[];
}

const netOf = (lines: PricedLine[]): number =>
  sumAmounts(lines.map(({ amount, discount }) => amount - discount));

function toOwedCredit(lines: PricedLine[]): OwedCredit {
  const taxes = mergeTaxes(lines.flatMap((line) => line.taxes));
  return {
    subtotal: -netOf(lines),
    taxes: taxes.map((tax) => ({ ...tax, amount: 0 - tax.amount, taxable_amount: 0 - tax.taxable_amount })),
    taxClasses: lines.map(({ taxClass }) => taxClass),
  };
}

/** Lines offset one another only under the same tax rates, or the credit would return the wrong tax. */
export async function priceNetSale(
  ctx: Context,
  { customer, seller, subscription }: { customer: Customer; seller: Seller; subscription: Subscription },
  sale: Sale,
  sources: LineSource[] = [],
): Promise<NetSale> {
  const priced = await priceSale(ctx, customer, seller, sale);
  if (priced.total >= 0) {
    const positions = priced.lines.map(({ position }) => position);
    return { priced, invoiced: positions.length > 0 ? priced : null, positions, credits: [] };
  }

  const groups = [...groupBy(priced.lines, ({ taxes }) => ratesKey(taxes)).values()];
  const owed = groups.filter((lines) => netOf(lines) < 0).map(toOwedCredit);
  const credits = await planSubscriptionCredit(ctx, subscription, owed, sources);

  const charged = priced.lines.filter((line) =>
    groups.some((lines) => lines.includes(line) && netOf(lines) > 0),
  );
  const positions = priced.lines.map((line) => (charged.includes(line) ? charged.indexOf(line) : null));
  if (charged.length === 0) return { priced, invoiced: null, positions, credits };
  const rest = {
    ...sale,
    lines: sale.lines.filter((_, index) => positions[index] !== null),
    discount: sale.discount && { amount: sumAmounts(charged.map(({ discount }) => discount)) },
  };
  return { priced, invoiced: await priceSale(ctx, customer, seller, rest), positions, credits };
}
