import { eq, sql } from 'drizzle-orm';
import { type SubscriptionPeriod, subscriptionPeriods } from '@/db/schema/subscriptions';
import { type Allowance, allowanceOf, proratedLimit } from '@/lib/billing/allowance';
import { latestTerms, meterIn, type MeterTerms } from '@/lib/billing/facts';
import { shareLeft } from '@/lib/billing/proration';
import { intervalOf, toServiceTime } from '@/lib/billing/service-time';
import type { Terms } from '@/lib/billing/terms';
import { accountForUsage } from '@/lib/billing/usage-account';
import { Decimal } from '@/lib/core/decimal';
import type { Context } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';
import { findCounters, meteredPeriod, readPeriodCounters } from '../counters';
import { catalogView, requireFeature } from './catalog-view';
import { loadState } from './customer-state';
import { currentMeter } from './meter';
import { consumedBy } from './remaining';

/** The part of an allowance that would stay, if the rest of the period went to other terms. Null is unlimited. */
function allowanceKept(
  { facts }: SubscriptionPeriod,
  meter: MeterTerms,
  next: Allowance | null,
  at: Date,
): Decimal | null {
  if (next?.limit === null) return null;
  const [nextLimit, prorated] = [Decimal(next?.limit ?? 0), proratedLimit(meter)];
  if (meter.reset !== 'period' || meter.limit === null || prorated === null) return nextLimit;
  const givenUp = shareLeft(
    Decimal(meter.limit).minus(nextLimit),
    intervalOf(facts),
    toServiceTime(facts.pauses, at),
  );
  return Decimal(prorated).minus(givenUp).round(0, Decimal.roundUp);
}

/**
 * Whether the customer has used units that belong to the time which a change would credit. `to` is null if the change
 * would end the period.
 */
export async function hasUsedAhead(
  ctx: Context,
  period: SubscriptionPeriod,
  to: Terms | null,
  at: Date,
): Promise<boolean> {
  const catalog = await catalogView(ctx);
  const state = await loadState(ctx, catalog, period.customerId);
  for (const [key, terms] of Object.entries(latestTerms(period.facts).meters)) {
    const kept = allowanceKept(period, terms, to && allowanceOf(to, key), at);
    const givesLess = terms.limit === null || kept?.lt(proratedLimit(terms) ?? 0);
    if (terms.type === 'gauge' || !kept || !givesLess) continue;

    const meter = currentMeter(state, requireFeature(catalog, key), ctx.now);
    const counters = await findCounters(
      ctx,
      period.customerId,
      sql`feature = ${key} and "window" = ${meter.window.key}`,
    );
    if (counters.some((counter) => consumedBy(counter, meter).gt(kept))) return true;
  }
  return false;
}

async function hasUsedAllowance(ctx: Context, period: SubscriptionPeriod): Promise<boolean> {
  const counters = await readPeriodCounters(ctx, [period], { unpricedToo: true });
  return accountForUsage(meteredPeriod(period, counters), []).some(
    ({ feature, included }) =>
      meterIn(latestTerms(period.facts), feature)?.type === 'metered' && included.gt(0),
  );
}

/**
 * Whether a period still stands in for the credited time of an earlier one, whose allowance was drawn on. A longer
 * interval brings a fresh allowance, so a trip there and back would otherwise refill the old one for nothing.
 */
export async function replacesUsedTime(ctx: Context, period: SubscriptionPeriod, at: Date): Promise<boolean> {
  const servedMs = toServiceTime(period.facts.pauses, at).getTime() - period.startsAt.getTime();
  const ofSubscription = eq(subscriptionPeriods.subscriptionId, period.subscriptionId);
  for (let number = period.number - 1; number > 0; number -= 1) {
    const earlier = await findRow(
      ctx,
      subscriptionPeriods,
      ofSubscription,
      eq(subscriptionPeriods.number, number),
    );
    if (!earlier?.facts.end?.creditsUnused) return false;
    const { pauses, interval, end } = earlier.facts;
    const creditedMs = Date.parse(interval.end) - toServiceTime(pauses, end.at).getTime();
    if (servedMs < creditedMs && (await hasUsedAllowance(ctx, earlier))) return true;
  }
  return false;
}
