// A provider runs a subscription as one fixed price for each period, so only terms that come to one can be native.
import { eq } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { nativePrices } from '@/db/schema/native-prices';
import type { Subscription } from '@/db/schema/subscriptions';
import { advanceLine, wholePrice } from '@/lib/billing/advance-charges';
import { recurringAmount, recurringItems } from '@/lib/billing/priced-terms';
import type { Terms } from '@/lib/billing/terms';
import { sha256 } from '@/lib/core/crypto';
import { AppError } from '@/lib/core/errors';
import type { Selection } from '@/lib/core/pricing';
import { addMilliseconds, DAY_MS, type Period } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { type PricedInvoice, priceSale } from '@/lib/invoices/price';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, newRow } from '@/lib/operation/rows';
import type { RecurringPrice } from '@/lib/providers/native-types';
import { requireManifest } from '@/lib/providers/registry';
import type { Manifest } from '@/lib/providers/types';
import { requireSeller } from '@/lib/sellers/find';
import { storeNegotiatedVersion } from '../commit';
import type { Target } from '../selection';
import { isNative } from './guard';

const MAX_NAME_LENGTH = 150;

function findObstacle({ plan, addons }: Terms): string | null {
  const plans = [plan, ...addons.map((addon) => addon.plan)];
  const charged = plans.flatMap(({ items }) => items).find(({ overage }) => overage === 'charge');
  if (charged) return `a charge for ${charged.name} as it is used`;
  if (plan.setupFee > 0) return 'a set-up fee';
  if (plan.minimumCommitment > 0) return 'a minimum commitment';
  return addons.some(({ trialEnd }) => trialEnd) ? 'an add-on on trial' : null;
}

export function assertCanBeNative(terms: Terms): void {
  const isFree = recurringAmount(terms) === 0;
  const obstacle = findObstacle(terms) ?? (isFree ? 'nothing to pay' : null);
  if (!obstacle) return;
  throw new AppError('unsupported_by_provider', `A provider cannot run a subscription with ${obstacle}.`, {
    param: 'plan',
    fix: 'Choose a plan with one fixed price for each period, or let Billwright run the subscription.',
  });
}

/** The customer as a provider bills them: without their balances here, or our tax where it adds its own. */
export function asBilledBy({ capabilities }: Manifest, customer: Customer): Customer {
  return {
    ...customer,
    creditBalance: 0,
    carriedBalance: 0,
    ...(capabilities.merchant_of_record && { taxes: [] }),
  };
}

/** A subscription's customer, for working out what it will be billed. */
export async function payerOf(ctx: Context, subscription: Subscription): Promise<Customer> {
  const owner = await ownerOf(ctx, subscription);
  return isNative(subscription) ? asBilledBy(await requireManifest(subscription.provider), owner) : owner;
}

export async function priceWholePeriod(
  ctx: Context,
  customer: Customer,
  terms: Terms,
  period: Period,
): Promise<PricedInvoice> {
  const lines = recurringItems(terms).map((item) => advanceLine(item, period, period.start));
  const sale = { currency: terms.plan.currency, lines: lines.filter(({ amount }) => amount !== 0) };
  return priceSale(ctx, customer, await requireSeller(ctx, customer.sellerId), sale);
}

/** Records what a price stands for before the provider hears of it, so that it can be told from its key alone. */
export async function storeNativePrice(
  ctx: TransactionContext,
  manifest: Manifest,
  customer: Customer,
  target: Target,
): Promise<RecurringPrice> {
  const { selection, terms } = target;
  assertCanBeNative(terms);
  await storeNegotiatedVersion(ctx, target);
  // Every whole period costs the same, whatever its dates.
  const anyPeriod = { start: ctx.now, end: addMilliseconds(ctx.now, DAY_MS) };
  const { total: amount, currency } = await priceWholePeriod(
    ctx,
    asBilledBy(manifest, customer),
    terms,
    anyPeriod,
  );
  const parts = recurringItems(terms).map((item) => wholePrice(item).description);
  const name = parts.join(', ').slice(0, MAX_NAME_LENGTH).toWellFormed();
  const key = `np_${sha256(JSON.stringify([selection, amount, name])).slice(0, 32)}`;
  await ctx.db
    .insert(nativePrices)
    .values({ ...newRow(ctx, 'np'), id: key, selection })
    .onConflictDoNothing();
  return {
    key,
    name,
    amount,
    currency,
    interval: terms.plan.interval,
    intervalCount: terms.plan.intervalCount,
  };
}

export async function findNativeSelection(
  ctx: Context,
  priceKey: string | null,
): Promise<Selection | undefined> {
  return priceKey ? (await findRow(ctx, nativePrices, eq(nativePrices.id, priceKey)))?.selection : undefined;
}
