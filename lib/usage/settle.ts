// Usage's share of a subscription's transition: bill the span that ends, and correct those billed before.
import { eq, inArray, sql } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { entities } from '@/db/schema/entities';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { overrides, type UsageSpan, usageSpans } from '@/db/schema/usage';
import { shiftAfterChange } from '@/lib/billing/allowance';
import type { RatedSpan } from '@/lib/billing/overage';
import type { PricingOf } from '@/lib/billing/taxed-amounts';
import { ratePeriod, type UsageCharge } from '@/lib/billing/usage-charges';
import { groupBy } from '@/lib/core/group-by';
import type { DraftLine } from '@/lib/core/lines';
import { sumAmounts } from '@/lib/core/money';
import { laterOf, toIso } from '@/lib/core/time';
import { periodKeyOf, type TrueUp } from '@/lib/core/usage';
import { batched } from '@/lib/operation/bulk';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { insertRows, newRow, rowsWith, updateRow, visible } from '@/lib/operation/rows';
import { type CustomerState, isLive, loadState } from './entitlements/customer-state';
import { catalogView } from './entitlements/catalog-view';
import { billedAmounts, correctionLines, type FinishedSpan, firstLines } from './corrections';
import { jsonRows, readSpanCounters } from './counters';
import { rollOverPeriod, scheduleRollovers } from './credits/rollover';
import { meteredItems, openSpan, toRatedSpan } from './spans';
import { currentTerms, type TermsInForce } from './entitlements/terms-in-force';
import type { UsageTransition } from './transition';
import { loadTrueUps, saveTrueUp } from './true-ups';

/** Plain JSON, since a change that awaits payment is stored. */
export interface UsageEffects {
  finished:
    | (Pick<UsageSpan, 'step' | 'meters' | 'billed' | 'discounts' | 'taxed' | 'shifts'> & {
        startsAt: string;
        endsAt: string;
      })
    | null;
  corrected: Pick<UsageSpan, 'id' | 'billed' | 'discounts' | 'taxed'>[];
  trueUps: { periodNumber: number; trueUp: TrueUp }[];
}

export interface UsageSettlement {
  lines: DraftLine[];
  /** What they add to the current period, before any discount. It counts toward the commitment. */
  spent: number;
  /** What billing those lines does, once each has its discount and its taxes. */
  effectsOf(pricingOf: PricingOf): UsageEffects;
}

/** The finished spans of the current period, and of every period since the earliest that late usage changed. */
function spansToRate(ctx: Context, subscription: Subscription): Promise<UsageSpan[]> {
  return batched(ctx, 'spans to rate', subscription, async (all) => {
    const own = sql`environment_id = ${ctx.environment.id} and subscription_id = row ->> 0`;
    const ids = sql`array(
      select span.id from ${jsonRows(all.map(({ id, periodNumber }) => [id, periodNumber]))}, lateral (
        select id from usage_spans where ${own}
          and period_number >= least((row -> 1)::int, (select min(period_number) from usage_spans where ${own} and stale))
        offset 0
      ) span)`;
    const spans = await ctx.db
      .select()
      .from(usageSpans)
      .where(visible(ctx, usageSpans, sql`${usageSpans.id} = any(${ids})`))
      .orderBy(usageSpans.periodNumber, usageSpans.step);
    const groups = groupBy(spans, ({ subscriptionId }) => subscriptionId);
    return all.map(({ id }) => groups.get(id) ?? []);
  });
}

/** What else adds to the subscription's allowances. Most customers have neither. */
async function otherSources(
  ctx: Context,
  { id, customerId }: Subscription,
): Promise<Pick<CustomerState, 'activeSubscriptions' | 'overrides'>> {
  const [theirs, theirOverrides] = await Promise.all([
    rowsWith(ctx, subscriptions, 'customerId', customerId),
    rowsWith(ctx, overrides, 'customerId', customerId),
  ]);
  if (!theirs.some((other) => other.id !== id && isLive(other)))
    return { activeSubscriptions: [], overrides: theirOverrides };
  return loadState(ctx, await catalogView(ctx), customerId);
}

function shiftsAfter(
  { subscription, at, from, to, nextPeriod }: UsageTransition,
  inForce: TermsInForce,
): UsageSpan['shifts'] {
  if (!from || !to || nextPeriod || inForce.onTrial) return {};
  const span = { start: new Date(subscription.billing.spanStart), end: subscription.currentPeriodEnd };
  const earlier = new Map(Object.entries(inForce.shifts));
  const shifts = meteredItems(to)
    .filter(({ type }) => type === 'metered')
    .map(({ feature }) => [feature, shiftAfterChange({ from, to, span, at }, feature, earlier.get(feature))]);
  return Object.fromEntries(shifts.filter(([, shift]) => shift !== '0'));
}

async function rateSpans(
  ctx: Context,
  customer: string,
  spans: RatedSpan[],
): Promise<Map<string, UsageCharge[]>> {
  if (spans.length === 0) return new Map();
  const counters = await batched(ctx, 'span counters', { customer, spans }, async (all) => {
    const wanted = all.flatMap((one) => one.spans.map((span) => ({ customer: one.customer, span })));
    const groups = groupBy(await readSpanCounters(ctx, wanted), (counter) => counter.customer);
    return all.map((one) => groups.get(one.customer) ?? []);
  });
  const periods = groupBy(spans, ({ key }) => periodKeyOf(key));
  const charges = [...periods.values()].flatMap((ofPeriod) => ratePeriod(ofPeriod, counters));
  return groupBy(charges, ({ span }) => span.key);
}

async function correct(
  ctx: Context,
  subscription: Subscription,
  finished: FinishedSpan[],
  charges: Map<string, UsageCharge[]>,
): Promise<UsageSettlement> {
  const changed = finished
    .map((span) => ({ span, rated: charges.get(span.key) ?? [] }))
    .filter(
      ({ span, rated }) => span.stale || rated.some(({ key, amount }) => amount !== (span.billed[key] ?? 0)),
    );
  const periodNumbers = changed.map(({ span }) => span.periodNumber);
  const trueUps = await loadTrueUps(ctx, subscription, periodNumbers);

  let spent = 0;
  const corrections = changed.map(({ span, rated }) => {
    const adjustments = rated.map((charge) => {
      const adjustment = correctionLines(charge, span, finished, trueUps.get(span.periodNumber) ?? null);
      if (adjustment.trueUp) trueUps.set(span.periodNumber, adjustment.trueUp);
      if (span.periodNumber === subscription.periodNumber)
        spent += charge.amount - (span.billed[charge.key] ?? 0);
      return adjustment;
    });
    return { id: span.id, adjustments };
  });
  const drafted = corrections.flatMap(({ adjustments }) => adjustments.flatMap(({ lines }) => lines));
  return {
    lines: drafted.filter(({ amount }) => amount !== 0),
    spent,
    effectsOf: (pricingOf) => ({
      finished: null,
      corrected: corrections.map(({ id, adjustments }) => ({ id, ...billedAmounts(adjustments, pricingOf) })),
      trueUps: [...trueUps].map(([periodNumber, trueUp]) => ({ periodNumber, trueUp })),
    }),
  };
}

/** The corrections that late usage has brought to a subscription that has ended. */
export async function decideLateUsage(ctx: Context, subscription: Subscription): Promise<UsageSettlement> {
  const finished = (await spansToRate(ctx, subscription)).map(toRatedSpan);
  return correct(ctx, subscription, finished, await rateSpans(ctx, subscription.customerId, finished));
}

/** Writes nothing, so it serves previews too. */
export async function decideUsage(ctx: Context, transition: UsageTransition): Promise<UsageSettlement> {
  const { subscription, at, from, to } = transition;
  if (!from)
    return { lines: [], spent: 0, effectsOf: () => ({ finished: null, corrected: [], trueUps: [] }) };
  if (meteredItems(from).length + meteredItems(to).length === 0) return decideLateUsage(ctx, subscription);

  const [stored, sources] = await Promise.all([
    spansToRate(ctx, subscription),
    otherSources(ctx, subscription),
  ]);
  const spans = stored.filter(({ periodNumber }) => periodNumber === subscription.periodNumber);
  const inForce = currentTerms({ subscription, terms: from, nextTerms: from, spans });
  const open = openSpan(sources, inForce, laterOf(at, inForce.span.startsAt));
  const finished = stored.map(toRatedSpan);
  const charges = await rateSpans(ctx, subscription.customerId, [...finished, open]);
  const late = await correct(ctx, subscription, finished, charges);
  const own = charges.get(open.key) ?? [];
  const ownLines = own.map((charge) => firstLines(charge, finished));
  return {
    lines: [...ownLines.flatMap(({ lines }) => lines), ...late.lines],
    spent: sumAmounts([late.spent, ...own.map(({ amount }) => amount)]),
    effectsOf: (pricingOf) => ({
      ...late.effectsOf(pricingOf),
      finished: {
        step: open.step,
        meters: open.meters,
        ...billedAmounts(ownLines, pricingOf),
        shifts: shiftsAfter(transition, inForce),
        startsAt: toIso(open.startsAt),
        endsAt: toIso(open.endsAt),
      },
    }),
  };
}

/** Records what has been billed. */
export async function recordSettlement(
  ctx: TransactionContext,
  subscription: Subscription,
  effects: UsageEffects,
): Promise<void> {
  // While a change awaited payment, usage may have arrived that its invoice never saw.
  const stale = subscription.pendingTransition !== null;
  for (const { id, ...amounts } of effects.corrected)
    await updateRow(ctx, usageSpans, id, { ...amounts, stale });
  for (const { periodNumber, trueUp } of effects.trueUps)
    await saveTrueUp(ctx, subscription, periodNumber, trueUp);
  if (!effects.finished) return;
  const { id: subscriptionId, customerId, periodNumber, anchor, timezone } = subscription;
  await insertRows(ctx, usageSpans, [
    {
      ...newRow(ctx, 'span'),
      ...effects.finished,
      startsAt: new Date(effects.finished.startsAt),
      endsAt: new Date(effects.finished.endsAt),
      customerId,
      subscriptionId,
      periodNumber,
      anchor,
      timezone,
      stale,
    },
  ]);
}

async function finishRemovals(
  ctx: TransactionContext,
  { subscription, at, from, to }: UsageTransition,
): Promise<void> {
  const plans = [from, to].flatMap((terms) =>
    terms ? [terms.plan, ...terms.addons.map(({ plan }) => plan)] : [],
  );
  const features = plans.flatMap(({ items }) =>
    items.filter(({ type }) => type === 'entity').map(({ feature }) => feature),
  );
  if (features.length === 0) return;
  await batched(
    ctx,
    `finish removals ${toIso(at)} ${features}`,
    subscription.customerId,
    async (customerIds) => {
      const leaving = [
        isAnyOf(entities.customerId, customerIds),
        inArray(entities.feature, features),
        eq(entities.status, 'pending_removal'),
      ];
      await ctx.db
        .update(entities)
        .set({ status: 'removed', removesAt: null, removedAt: at })
        .where(visible(ctx, entities, ...leaving));
      return [];
    },
  );
}

export async function applyUsage(
  ctx: TransactionContext,
  transition: UsageTransition,
  effects: UsageEffects,
): Promise<void> {
  const { subscription, to, nextPeriod } = transition;
  await recordSettlement(ctx, subscription, effects);
  if (effects.finished) await rollOverPeriod(ctx, transition, effects.finished.meters);
  await scheduleRollovers(ctx, transition);
  if (nextPeriod || !to) await finishRemovals(ctx, transition);
}
