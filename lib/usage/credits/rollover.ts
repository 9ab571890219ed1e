// Turns allowance that went unused into a grant.
import { ne } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { subscriptions } from '@/db/schema/subscriptions';
import { usageTimers } from '@/db/schema/usage';
import { type Allowance, allowanceOf } from '@/lib/billing/allowance';
import { addCalendar, type Cadence } from '@/lib/billing/periods';
import type { Terms } from '@/lib/billing/terms';
import { Decimal, minDecimal, sumDecimals } from '@/lib/core/decimal';
import { addMilliseconds } from '@/lib/core/time';
import { type MeterTerms, periodKey } from '@/lib/core/usage';
import { batched } from '@/lib/operation/bulk';
import type { TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { insertRows, newRow, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { loadState } from '../entitlements/customer-state';
import { catalogView, requireFeature } from '../entitlements/catalog-view';
import { type CounterKey, emptyCounter, readCounters, writeCounters } from '../counters';
import { addGrant, openGrants } from './grants';
import { meterAt } from '../entitlements/meter';
import { meteredItems } from '../spans';
import type { UsageTransition } from '../transition';
import { calendarWindow } from '../entitlements/windows';

interface Rollover {
  counter: CounterKey;
  limit: string | null;
  rule: NonNullable<Allowance['rollover']>;
  /** The reset, and how long the windows after it are. */
  at: Date;
  cadence: Cadence;
  timezone: string;
}

async function rollOver(
  ctx: TransactionContext,
  { limit, rule, at, cadence, timezone, ...rest }: Rollover,
): Promise<void> {
  if (limit === null) return;
  const counter = emptyCounter(rest.counter);
  const [held] = await Promise.all([openGrants(ctx, [counter.customer]), readCounters(ctx, [counter])]);
  const kept = held.filter(
    ({ feature, source, expiresAt }) =>
      feature === counter.feature && source === 'rollover' && (!expiresAt || expiresAt > at),
  );
  const room = Decimal(rule.max).minus(sumDecimals(kept.map(({ remaining }) => remaining)));
  const value = minDecimal(Decimal(limit).minus(counter.used).plus(counter.covered), room);
  if (value.lte(0)) return;

  await writeCounters(ctx, [{ ...counter, rolledOver: value }]);
  const expiresAt = rule.periods
    ? addCalendar(at, rule.periods * cadence.intervalCount, cadence.interval, timezone)
    : null;
  const grant = {
    customerId: counter.customer,
    feature: counter.feature,
    value: value.toString(),
    expiresAt,
  };
  await addGrant({ ...ctx, now: at }, { ...grant, source: 'rollover' });
}

function rollingAllowances(
  terms: Terms | null,
): { feature: string; reset: Allowance['reset']; rule: Rollover['rule'] }[] {
  return meteredItems(terms).flatMap(({ feature }) => {
    const allowance = terms && allowanceOf(terms, feature);
    return allowance?.rollover ? [{ feature, reset: allowance.reset, rule: allowance.rollover }] : [];
  });
}

/** At a renewal. Nothing rolls over from a trial, or from a period that was cut short and credited. */
export async function rollOverPeriod(
  ctx: TransactionContext,
  { subscription, at, from, to, nextPeriod }: UsageTransition,
  meters: Record<string, MeterTerms>,
): Promise<void> {
  if (!to || !nextPeriod || subscription.status === 'trialing' || at < subscription.currentPeriodEnd) return;
  const { id, customerId, periodNumber, timezone } = subscription;
  for (const { feature, reset, rule } of rollingAllowances(from)) {
    if (reset !== 'period' || !allowanceOf(to, feature)) continue;
    const counter = { customer: customerId, feature, window: periodKey(id, periodNumber), entity: '' };
    await rollOver(ctx, {
      counter,
      limit: meters[feature]?.limit ?? null,
      rule,
      at,
      cadence: to.plan,
      timezone,
    });
  }
}

/** Sets a timer for each allowance that resets on a calendar of its own. */
export async function scheduleRollovers(
  ctx: TransactionContext,
  { subscription, at, from, to }: UsageTransition,
): Promise<void> {
  if (rollingAllowances(from).length + rollingAllowances(to).length === 0) return;
  const { id: subscriptionId, customerId } = subscription;
  await batched(ctx, 'clear rollover timers', subscriptionId, async (ids) => {
    await ctx.db
      .delete(usageTimers)
      .where(
        visible(ctx, usageTimers, isAnyOf(usageTimers.subscriptionId, ids), ne(usageTimers.feature, '')),
      );
    return [];
  });
  // Due at once, when the subscription's row shows the new anchor to count from.
  const timers = rollingAllowances(to)
    .filter(({ reset }) => reset !== 'period' && reset !== 'never')
    .map(({ feature }) => ({
      ...newRow(ctx, 'tmr'),
      createdAt: at,
      customerId,
      subscriptionId,
      feature,
      rollsOverAt: at,
    }));
  await insertRows(ctx, usageTimers, timers);
}

export const calendarRollover = defineDueWork({
  name: 'A rollover',
  rehearsed: true,
  table: usageTimers,
  dueAt: usageTimers.rollsOverAt,
  // Before a renewal at the same instant, which may bring other terms.
  priority: 'rollover',
  async run(ctx, timer) {
    const at = timer.rollsOverAt ?? ctx.now;
    const isFirstLook = at.getTime() === timer.createdAt.getTime();
    const subscription = await requireRow(ctx, subscriptions, timer.subscriptionId, 'subscription');
    const catalog = await catalogView(ctx);
    const state = await loadState(ctx, catalog, timer.customerId);
    const meter = meterAt(
      state,
      requireFeature(catalog, timer.feature),
      isFirstLook ? at : addMilliseconds(at, -1),
    );
    const { reset, rollover: rule, limit } = meter.allowance;
    if (!rule || reset === 'period' || reset === 'never') {
      await updateRow(ctx, usageTimers, timer.id, { rollsOverAt: null });
      return;
    }

    const cadence = { interval: reset, intervalCount: 1 };
    const { anchor, timezone, status } = subscription;
    if (
      !isFirstLook &&
      meter.window.end?.getTime() === at.getTime() &&
      (status === 'active' || status === 'past_due')
    ) {
      const counter = {
        customer: timer.customerId,
        feature: timer.feature,
        window: meter.window.key,
        entity: '',
      };
      await rollOver(ctx, { counter, limit, rule, at, cadence, timezone });
    }
    const next = calendarWindow({ owner: subscription.id, anchor, timezone }, cadence, at);
    await updateRow(ctx, usageTimers, timer.id, { rollsOverAt: next.end });
  },
});
