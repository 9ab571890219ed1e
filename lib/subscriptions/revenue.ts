// What a subscription brings in each month, and the history of that.
import type { Coupon } from '@/db/schema/catalog';
import { type RevenueChange, revenueChanges } from '@/db/schema/reports';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { coversPlan } from '@/lib/billing/coupon-cover';
import { type HeldCounts, recurringItems, wholeAmount } from '@/lib/billing/priced-terms';
import { monthlyAmount, type Terms } from '@/lib/billing/terms';
import { computeTotals } from '@/lib/billing/totals';
import { loadTerms } from '@/lib/catalog/find';
import { Decimal } from '@/lib/core/decimal';
import { sumAmounts } from '@/lib/core/money';
import { addToTotal } from '@/lib/ledger/running-totals';
import type { TransactionContext } from '@/lib/operation/context';
import { insertRows, newRow, rowsWith } from '@/lib/operation/rows';
import { loadCoupon, toDiscount } from './coupon';
import { countHeld } from './held-entities';

/** Those that will renew. A past-due one counts until it is suspended. */
export const PAYING_STATUSES = ['active', 'past_due'] as const;

const isPaying = ({ status }: Subscription): boolean => PAYING_STATUSES.some((paying) => paying === status);

/** What is billed in advance, before tax and net of a coupon that recurs. */
function revenueOf(terms: Terms, held: HeldCounts, coupon: Coupon | null): { mrr: number; arr: number } {
  const recurring = coupon?.duration === 'once' ? null : coupon;
  const lines = recurringItems(terms, held).map((item) => ({
    amount: wholeAmount(item),
    discountable: recurring !== null && coversPlan(recurring, item.plan.key),
    rates: [],
  }));
  const { total } = computeTotals(lines, recurring && toDiscount(recurring), 'invoice');
  return { mrr: monthlyAmount(total, terms.plan), arr: monthlyAmount(Decimal(total).times(12), terms.plan) };
}

function movementOf(earlier: RevenueChange[], change: number): RevenueChange['movement'] {
  const before = sumAmounts(earlier.map(({ mrrChange }) => mrrChange));
  if (before === 0 && change > 0)
    return earlier.some(({ mrrChange }) => mrrChange > 0) ? 'reactivation' : 'new';
  if (change >= 0) return 'expansion';
  return before + change === 0 ? 'churn' : 'contraction';
}

/** Records any difference between what a locked subscription now brings in and what its history says. */
export async function trackRevenue(ctx: TransactionContext, subscription: Subscription): Promise<void> {
  const { id, customerId, currency } = subscription;
  const [terms, earlier, coupon] = await Promise.all([
    loadTerms(ctx, subscription),
    rowsWith(ctx, revenueChanges, 'customerId', customerId),
    loadCoupon(ctx, subscription),
  ]);
  const now = isPaying(subscription)
    ? revenueOf(terms, await countHeld(ctx, customerId, terms, 'new'), coupon)
    : { mrr: 0, arr: 0 };

  const own = earlier.filter(({ subscriptionId }) => subscriptionId === id);
  const mrrChange = now.mrr - sumAmounts(own.map((change) => change.mrrChange));
  const arrChange = now.arr - sumAmounts(own.map((change) => change.arrChange));
  const planKey = terms.plan.key;
  if (mrrChange === 0 && arrChange === 0 && (now.arr === 0 || own.at(-1)?.planKey === planKey)) return;
  const change = { customerId, subscriptionId: id, planKey, currency, mrrChange, arrChange };
  await insertRows(ctx, revenueChanges, [
    { ...newRow(ctx, 'rev'), ...change, movement: movementOf(earlier, mrrChange) },
  ]);
  await addToTotal(ctx, 'mrr', currency, mrrChange);
  await addToTotal(ctx, 'arr', currency, arrChange);
}

/** After an entity comes or goes, since one that is billed as held changes what its subscription brings in. */
export async function trackCustomerRevenue(ctx: TransactionContext, customerId: string): Promise<void> {
  const theirs = await rowsWith(ctx, subscriptions, 'customerId', customerId);
  for (const subscription of theirs.filter(isPaying)) await trackRevenue(ctx, subscription);
}
