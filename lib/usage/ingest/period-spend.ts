// What a subscription's usage has cost so far in its open period, for spend caps and early invoices.
import { totalOf } from '@/lib/billing/entries';
import type { SpendCap } from '@/lib/billing/facts';
import type { MeteredPeriod } from '@/lib/billing/period-usage';
import { instantOf } from '@/lib/billing/position';
import { rateUsage } from '@/lib/billing/usage-charges';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import type { Context } from '@/lib/operation/context';
import { type Counter, counterId, meteredPeriod, readPeriodCounters } from '../counters';
import type { UsageBatch } from './batch';
import { isCounted, type ResolvedUsage } from './resolve';

export function earlyInvoiceAmount({ state, meter }: ResolvedUsage): number | undefined {
  const { currency } = state.customer;
  return meter.inForce && currency ? state.catalog.earlyInvoiceAmounts[currency] : undefined;
}

export function needsSpend(usage: ResolvedUsage): boolean {
  const { state, meter, request } = usage;
  if (!meter.allowance.pricing || !isCounted(meter.feature) || meter.inForce?.period.facts.end) return false;
  const mayBeRefused =
    state.customer.spendCap !== null && request.intent !== 'report' && request.intent !== 'import';
  return mayBeRefused || earlyInvoiceAmount(usage) !== undefined;
}

/** By period key. The batch's own `counters` stand in for the stored ones, so that what it records is counted. */
export async function readSpend(
  ctx: Context,
  all: ResolvedUsage[],
  counters: Map<string, Counter>,
): Promise<UsageBatch['spend']> {
  const periods = [...new Set(all.filter(needsSpend).flatMap(({ meter }) => meter.inForce?.period ?? []))];
  if (periods.length === 0) return new Map();

  const others = (await readPeriodCounters(ctx, periods)).filter(
    (counter) => !counters.has(counterId(counter)),
  );
  const byCustomer = groupBy([...counters.values(), ...others], ({ customer }) => customer);
  const metered = periods.map((period) => meteredPeriod(period, byCustomer.get(period.customerId) ?? []));
  return new Map(metered.map((period) => [period.key, period]));
}

export function spentIn(period: MeteredPeriod, spendCaps: SpendCap[]): number {
  return sumAmounts(rateUsage(period, spendCaps).map(({ amount }) => amount));
}

/** The subscription whose unbilled usage has reached the amount for an early invoice, if the request's has. */
export function dueEarly({ spend, now }: UsageBatch, usage: ResolvedUsage): string | null {
  const { state, meter } = usage;
  const [period, amount] = [spend.get(meter.period.key), earlyInvoiceAmount(usage)];
  const open = state.activeSubscriptions.find((active) => active.period === meter.inForce?.period)?.period;
  if (!period || !open || amount === undefined) return null;

  const begun = rateUsage(period, state.customer.spendCaps).filter(({ from }) => instantOf(from) <= now);
  const billed = open.entries.filter((entry) => begun.some(({ key }) => key === entry.charge));
  return sumAmounts(begun.map((charge) => charge.amount)) - totalOf(billed).amount >= amount
    ? open.subscriptionId
    : null;
}
