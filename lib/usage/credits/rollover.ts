// Records that a window has ended under a rule of rollover. `allocateGrants` derives how much it passes on.
import { eq, ne, sql } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { grants } from '@/db/schema/credits';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { usageTimers } from '@/db/schema/usage';
import { type Allowance, allowanceOf, proratedLimit } from '@/lib/billing/allowance';
import { latestTerms, meterIn } from '@/lib/billing/facts';
import type { Rollover } from '@/lib/billing/grants';
import { boundary, cadenceOf, periodAt } from '@/lib/billing/periods';
import { instantOf, type Position, positionAt, positionBefore } from '@/lib/billing/position';
import { meteredItems, type Terms } from '@/lib/billing/terms';
import { calendarWindow, dividesPeriod, periodKey, resetCalendar } from '@/lib/billing/windows';
import { loadTerms } from '@/lib/catalog/find';
import { groupBy } from '@/lib/core/group-by';
import { newId } from '@/lib/core/ids';
import { addMilliseconds, toIso } from '@/lib/core/time';
import { batched } from '@/lib/operation/bulk';
import type { TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { insertRows, newRow, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { type CounterKey, emptyCounter, findCounters, readCounters, writeCounters } from '../counters';
import { catalogView, requireFeature } from '../entitlements/catalog-view';
import { loadState } from '../entitlements/customer-state';
import { limitFromAllSources } from '../entitlements/limit';
import { meterAt } from '../entitlements/meter';
import type { UsageTransition } from '../transition';
import { reallocate } from './reallocate';

type RolloverRule = NonNullable<Allowance['rollover']>;

/** A counter rolls over once, even if a pause that is given back brings its window round again. */
async function rollOver(
  ctx: TransactionContext,
  key: Omit<CounterKey, 'entity'>,
  rollover: Omit<Rollover, 'grantId'>,
): Promise<void> {
  const counter = emptyCounter({ ...key, entity: '' });
  await readCounters(ctx, [counter]);
  if (counter.rollover) return;
  await writeCounters(ctx, [{ ...counter, rollover: { ...rollover, grantId: newId('grt') } }]);
  await reallocate({ ...ctx, now: instantOf(rollover.from) }, key, rollover.from);
}

function rollingAllowances(
  terms: Terms | null,
): { feature: string; reset: Allowance['reset']; rule: RolloverRule }[] {
  return meteredItems(terms).flatMap(({ feature }) => {
    const allowance = terms && allowanceOf(terms, feature);
    return allowance?.rollover ? [{ feature, reset: allowance.reset, rule: allowance.rollover }] : [];
  });
}

/** At a renewal. Nothing rolls over from a trial, or from a period that was cut short and credited. */
export async function rollOverPeriod(
  ctx: TransactionContext,
  { subscription, at, from, to, closed, period }: UsageTransition,
): Promise<void> {
  if (!to || !period || !closed?.end || closed.trial || at < subscription.currentPeriodEnd) return;
  const { id, customerId, periodNumber, timezone, currentPeriodEnd } = subscription;
  const position = at > currentPeriodEnd ? closed.end.from : positionAt(at);
  const cadence = cadenceOf(to.plan);
  const schedule = { ...cadence, anchor: new Date(period.anchor), timezone };

  for (const { feature, reset, rule } of rollingAllowances(from)) {
    const meter = meterIn(latestTerms(closed), feature);
    if (reset !== 'period' || !meter || !allowanceOf(to, feature)) continue;
    const limit = await limitFromAllSources(
      ctx,
      subscription,
      feature,
      proratedLimit(meter),
      positionBefore(position),
    );
    if (limit === null) continue;
    const expiresAt = rule.periods
      ? toIso(boundary(schedule, period.intervalsFromAnchor - 1 + rule.periods))
      : null;
    const key = { customer: customerId, feature, window: periodKey(id, periodNumber) };
    await rollOver(ctx, key, { from: position, limit, max: rule.max, expiresAt, cadence });
  }
}

/** Sets a timer for each allowance that resets on a calendar of its own. */
export async function scheduleRollovers(
  ctx: TransactionContext,
  {
    subscription,
    effectiveAt: at,
    from,
    to,
  }: Pick<UsageTransition, 'subscription' | 'effectiveAt' | 'from' | 'to'>,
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
    const facts = meter.inForce?.period.facts;
    // Resuming sets the timer again.
    if (!rule || !facts || reset === 'period' || reset === 'never' || meter.refusal === 'paused') {
      await updateRow(ctx, usageTimers, timer.id, { rollsOverAt: null });
      return;
    }

    const cadence = { interval: reset, intervalCount: 1 };
    const calendar = resetCalendar(subscription.id, facts, reset);
    const hasEnded = !isFirstLook && meter.window.end?.getTime() === at.getTime();
    if (
      hasEnded &&
      limit !== null &&
      (subscription.status === 'active' || subscription.status === 'past_due')
    ) {
      const expiresAt = rule.periods
        ? toIso(calendarWindow(calendar, cadence, at, rule.periods).start)
        : null;
      const followsAnchor = reset !== 'day' && dividesPeriod(facts, reset);
      const key = { customer: timer.customerId, feature: timer.feature, window: meter.window.key };
      await rollOver(ctx, key, {
        from: positionAt(at),
        limit,
        max: rule.max,
        expiresAt,
        cadence: followsAnchor ? cadence : null,
      });
    }
    const { end } = calendarWindow(calendar, cadence, at);
    await updateRow(ctx, usageTimers, timer.id, { rollsOverAt: end && end > at ? end : null });
  },
});

/** An expiry beyond the period's end stays as many boundaries beyond it, counted from the new anchor. */
function postponedExpiry(
  paused: Subscription,
  { expiresAt, cadence }: Rollover,
  pausedForMs: number,
  nextAnchor: Date,
): Date {
  const expiry = new Date(expiresAt as string);
  const { anchor, timezone, currentPeriodEnd } = paused;
  if (!cadence || expiry <= currentPeriodEnd) return addMilliseconds(expiry, pausedForMs);
  const indexAt = (instant: Date): number => periodAt({ ...cadence, anchor, timezone }, instant).index;
  const beyond = indexAt(expiry) - indexAt(currentPeriodEnd);
  if (beyond === 0) return addMilliseconds(expiry, pausedForMs);
  return boundary({ ...cadence, anchor: nextAnchor, timezone }, beyond);
}

/** Moves the expiry of what has rolled over by the time that is given back, which may be none. */
export async function resumeRollovers(
  ctx: TransactionContext,
  paused: Subscription,
  givenBack: { pausedForMs: number; nextAnchor: Date } | null,
): Promise<void> {
  const { id, customerId, pausedAt, pauseKeepsAccess } = paused;
  const liveAt = toIso(pauseKeepsAccess ? ctx.now : (pausedAt ?? ctx.now));
  const isLive = sql`starts_with("window", ${id}) and (rollover ->> 'expiresAt')::timestamptz > ${liveAt}::timestamptz`;
  const counters = await findCounters(ctx, customerId, isLive);
  for (const counter of counters) {
    const rollover = counter.rollover as Rollover;
    const expiresAt = givenBack
      ? postponedExpiry(paused, rollover, givenBack.pausedForMs, givenBack.nextAnchor)
      : new Date(rollover.expiresAt as string);
    counter.rollover = { ...rollover, expiresAt: toIso(expiresAt) };
    await ctx.db
      .update(grants)
      .set({ expiresAt, lapsesAt: expiresAt })
      .where(visible(ctx, grants, eq(grants.id, rollover.grantId)));
  }
  await writeCounters(ctx, counters);

  // A later expiry changes which grant is spent first.
  for (const [feature, own] of groupBy(counters, (counter) => counter.feature)) {
    const since = own.map(({ rollover }) => (rollover as Rollover).from).sort()[0] as Position;
    if (givenBack) await reallocate(ctx, { customer: customerId, feature }, since);
  }
  const terms = await loadTerms(ctx, paused);
  await scheduleRollovers(ctx, { subscription: paused, effectiveAt: ctx.now, from: terms, to: terms });
}
