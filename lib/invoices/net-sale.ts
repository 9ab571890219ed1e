// What a subscription's sale becomes: an invoice, credit notes for what comes to less than nothing, or both.
import type { Customer } from '@/db/schema/customers';
import type { Seller } from '@/db/schema/sellers';
import type { Subscription } from '@/db/schema/subscriptions';
import type { LineSource } from '@/lib/billing/entries';
import { ratesKey } from '@/lib/billing/totals';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import type { Context } from '@/lib/operation/context';
import { type OwedCredit, type PlannedCredit, planSubscriptionCredit } from './credit-subscription';
import { type BillableLine, type PricedInvoice, type PricedLine, priceSale, type Sale } from './price';

const MAX_MEMO_LENGTH = 2000;

export interface NetSale {
  /** All of it, as a quote shows it. */
  priced: PricedInvoice;
  invoiced: PricedInvoice | null;
  /** For each line of the sale, its position on that invoice. */
  positions: (number | null)[];
  /** How the invoices would give the rest today. */
  credits: PlannedCredit[];
}

/** What a sale's credits give back. */
export interface CreditOrigins {
  /** The invoice lines to draw on first. */
  sources?: LineSource[];
  /** What another system billed for the period: net amounts, each with its `taxRates`. */
  imported?: BillableLine[];
}

/** For its credit notes, whose own lines are those of the invoices that they credit. */
export function creditMemo({ lines }: PricedInvoice): string {
  const memo = lines.map(({ description }) => description).join('; ');
  return memo.slice(0, MAX_MEMO_LENGTH).toWellFormed();
}

const netOf = (lines: PricedLine[]): number =>
  sumAmounts(lines.map(({ amount, discount }) => amount - discount));

function toOwedCredit([rates, lines]: [string, PricedLine[]]): OwedCredit {
  return { subtotal: -netOf(lines), rates, taxClasses: lines.map(({ taxClass }) => taxClass) };
}

function asOneInvoice(priced: PricedInvoice): NetSale {
  const positions = priced.lines.map(({ position }) => position);
  return { priced, invoiced: positions.length > 0 ? priced : null, positions, credits: [] };
}

/**
 * Lines offset one another only under the same tax rates. An invoice that returned tax under one rate and charged it
 * under another could not later be credited or refunded line by line with the right tax.
 */
export async function priceNetSale(
  ctx: Context,
  { customer, seller, subscription }: { customer: Customer; seller: Seller; subscription: Subscription },
  sale: Sale,
  { sources = [], imported = [] }: CreditOrigins = {},
): Promise<NetSale> {
  const priced = await priceSale(ctx, customer, seller, sale);
  const byRates = groupBy(priced.lines, ({ taxes }) => ratesKey(taxes));
  const owed = [...byRates].filter(([, lines]) => netOf(lines) < 0).map(toOwedCredit);
  const fitsOneInvoice = priced.total >= 0;
  if (owed.length === 0 && fitsOneInvoice) return asOneInvoice(priced);

  const credits = await planSubscriptionCredit(ctx, subscription, owed, sources, {
    ownRatesOnly: fitsOneInvoice,
    imported,
  });

  const charged = priced.lines.filter((line) =>
    [...byRates.values()].some((lines) => lines.includes(line) && netOf(lines) > 0),
  );
  const positions = priced.lines.map((line) => (charged.includes(line) ? charged.indexOf(line) : null));
  if (charged.length === 0) return { priced, invoiced: null, positions, credits };
  const rest = { ...sale, lines: sale.lines.filter((_, index) => positions[index] !== null) };
  return { priced, invoiced: await priceSale(ctx, customer, seller, rest), positions, credits };
}
