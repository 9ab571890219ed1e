// The difference between what periods cost and what they have been billed, as an invoice and credit notes to come.
import type { Customer } from '@/db/schema/customers';
import type { Seller } from '@/db/schema/sellers';
import type { Subscription, SubscriptionPeriod } from '@/db/schema/subscriptions';
import type { Charge } from '@/lib/billing/charge';
import { compare, type Difference } from '@/lib/billing/compare';
import { couponAt } from '@/lib/billing/coupon-cover';
import { type ChargeEntry, invoiceIdsOf, netOf } from '@/lib/billing/entries';
import { instantOf, type Position } from '@/lib/billing/position';
import type { PricedPlan } from '@/lib/billing/terms';
import type { Discount, DraftLine, LineType } from '@/lib/core/lines';
import { toIso } from '@/lib/core/time';
import { type Forgiven, loadForgiven } from '@/lib/invoices/forgiven';
import { type NetSale, priceNetSale } from '@/lib/invoices/net-sale';
import type { BillableLine } from '@/lib/invoices/price';
import type { Context } from '@/lib/operation/context';
import { requireSeller } from '@/lib/sellers/find';
import { toDiscount } from './coupon';
import { type RatedPeriod, ratePeriods } from './periods';

export interface Bill extends Omit<NetSale, 'positions'> {
  customer: Customer;
  seller: Seller;
  discountName: string | null;
  /** What issuing it adds to each period. `position` is the line's on the invoice, and null if it is netted into a credit. */
  moves: { periodNumber: number; entry: ChargeEntry; hasLine: boolean; position: number | null }[];
  /** A refund that is under way holds a credit back, so its periods must be rated again. */
  awaitsRefund: boolean;
}

export interface Billing {
  /** That of the transition which is being billed, if any. */
  position?: Position;
  /** Also bills the open period's usage so far. */
  early?: boolean;
  /** A plan's tax class is today's, even for a period that opened under another. */
  plans?: PricedPlan[];
}

type Move = Difference & { period: SubscriptionPeriod };

const LINE_ORDER: LineType[] = [
  'unused_time',
  'plan',
  'quantity',
  'setup_fee',
  'remaining_time',
  'usage',
  'usage_adjustment',
  'true_up',
];

/** `rated` may hold several customers' periods. */
export async function findDifferences(
  ctx: Context,
  rated: RatedPeriod[],
  position: Position | null = null,
): Promise<{ moves: Move[]; awaitsRefund: boolean }> {
  const movesGiven = (forgiven: Forgiven['byLine']): Move[] =>
    rated.flatMap(({ period, charges }) =>
      compare(charges, period.entries, forgiven, position).map((difference) => ({ ...difference, period })),
    );
  // What has been forgiven can only lower a credit, and most bills have none.
  const moves = movesGiven(new Map());
  const credited = moves.filter(({ line }) => line && line.amount < 0);
  if (credited.length === 0) return { moves, awaitsRefund: false };

  const invoiceIds = [...new Set(credited.map(({ period }) => period))].flatMap(({ entries }) =>
    invoiceIdsOf(entries),
  );
  const { byLine, awaitsRefund } = await loadForgiven(ctx, invoiceIds);
  return { moves: movesGiven(byLine), awaitsRefund };
}

/** What another system billed for these periods, which a credit can be given against. */
function importedLines(rated: RatedPeriod[]): BillableLine[] {
  return rated.flatMap(({ period, charges }) =>
    period.entries.flatMap((entry) => {
      const charge =
        entry.by === 'elsewhere' && netOf(entry) > 0 && charges.find(({ key }) => key === entry.charge);
      return charge ? { ...charge.toLine(), amount: netOf(entry), taxRates: entry.rates } : [];
    }),
  );
}

/** An invoice gives the terms of the latest coupon on its lines, and names it unless they had another too. */
function couponsOf(moves: Move[]): { discount: Discount | null; discountName: string | null } {
  const discounted = moves
    .filter(({ line }) => line?.ownDiscount)
    .sort((first, second) => first.period.number - second.period.number);
  const used = discounted.flatMap(
    ({ period: { facts }, charge }) => couponAt(facts, charge.from) ?? facts.coupons,
  );
  const latest = used.at(-1);
  if (!latest) return { discount: null, discountName: null };
  const hasOneName = used.every(({ name }) => name === latest.name);
  return { discount: toDiscount(latest), discountName: hasOneName ? latest.name : null };
}

function toBillable({ charge, ...move }: Move, plans: PricedPlan[], now: Date): BillableLine {
  const line = move.line as DraftLine;
  const { taxClass } = plans.find(({ key }) => key === charge.plan.key) ?? charge.plan;
  // Usage that is invoiced early is that of the time so far.
  const isEarly = charge.dueFrom === null && line.period && line.period.end > toIso(now);
  const period = isEarly && line.period ? { ...line.period, end: toIso(now) } : line.period;
  return { ...line, period, taxClass, charge: charge.key, ownDiscount: line.ownDiscount ?? 0 };
}

/** Writes nothing, so it serves previews too. */
export async function draftBill(
  ctx: Context,
  { customer, subscription }: { customer: Customer; subscription: Subscription },
  periods: SubscriptionPeriod[],
  { position, early = false, plans = [] }: Billing = {},
): Promise<Bill> {
  const [seller, rated] = await Promise.all([
    requireSeller(ctx, customer.sellerId),
    ratePeriods(ctx, customer, periods),
  ]);
  const isDue = ({ dueFrom, kind, from }: Charge): boolean =>
    dueFrom !== null || (early && kind === 'usage' && instantOf(from) <= ctx.now);
  const due = rated.map(({ period, charges }) => ({ period, charges: charges.filter(isDue) }));
  const { moves, awaitsRefund } = await findDifferences(ctx, due, position);

  const rankOf = ({ line }: Move): number => LINE_ORDER.indexOf(line?.type ?? 'one_off');
  const withLines = moves.filter(({ line }) => line).sort((first, second) => rankOf(first) - rankOf(second));
  const lines = withLines.map((move) => toBillable(move, plans, ctx.now));

  const { discount, discountName } = couponsOf(moves);
  const { positions, ...sale } = await priceNetSale(
    ctx,
    { customer, seller, subscription },
    { currency: subscription.currency, lines, discount },
    {
      sources: moves.flatMap(({ credits }) => credits),
      imported: subscription.providerReference ? [] : importedLines(rated),
    },
  );
  const indexes = new Map(withLines.map((move, index) => [move, index]));
  const placed = moves.map((move) => {
    const index = indexes.get(move) ?? -1;
    const taxes = sale.priced.lines[index]?.taxes;
    const rates =
      taxes?.map(({ name, percent, inclusive }) => ({ name, percent, inclusive })) ?? move.entry.rates;
    return {
      periodNumber: move.period.number,
      entry: { ...move.entry, rates },
      hasLine: index >= 0,
      position: positions[index] ?? null,
    };
  });
  return { ...sale, customer, seller, discountName, moves: placed, awaitsRefund };
}
