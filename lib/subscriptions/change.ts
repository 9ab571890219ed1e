import { z } from 'zod';
import type { Customer } from '@/db/schema/customers';
import type { Subscription } from '@/db/schema/subscriptions';
import { latestTerms } from '@/lib/billing/facts';
import { cadenceLength, freshPeriod, sameCadence } from '@/lib/billing/periods';
import { isPaidTime, recurringAmount, recurringItems } from '@/lib/billing/priced-terms';
import type { Terms } from '@/lib/billing/terms';
import { loadTerms } from '@/lib/catalog/find';
import { Decimal } from '@/lib/core/decimal';
import { AppError, invalidRequest, invalidState } from '@/lib/core/errors';
import { instantField } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { addMilliseconds, DAY_MS, laterOf, MINUTE_MS, toIso } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { readSettings } from '@/lib/operation/settings';
import { hasUsedAhead, replacesUsedTime } from '@/lib/usage/entitlements/used-ahead';
import { type Applied, commitTransition, storeNegotiatedVersion } from './commit';
import { type DraftTransition, draftTransition } from './draft';
import { subscriptionChangeScheduled, subscriptionUpdated } from './events';
import { assertStatus } from './find';
import { countHeld } from './held-entities';
import { holdsMovedVersion, withMovedVersions } from './moved-versions';
import { assertNotNative, isNative } from './native/guard';
import { assertCanBeNative, payerOf } from './native/price';
import { dropPending } from './pending';
import { loadPeriodsToRate, requireOpenPeriod } from './periods';
import { announce } from './present';
import { emptyQuote, quoteRenewal, toQuote } from './quote';
import { saveSubscription } from './save';
import { type ChangeQuote, selectionFields, timingField } from './schemas';
import { assertEntitiesFit, checkSelection, resolveChoice, type Target } from './selection';
import { subscriptionSettings } from './settings';

const QUOTE_LIFE_MINUTES = 30;

export const confirmationFields = {
  as_of: instantField.optional().describe("The preview's as_of, to prorate from that same second."),
  expected_total: z
    .int()
    .optional()
    .describe("The preview's total. If it is no longer that, nothing changes."),
};

export const changeInput = z.strictObject({
  ...selectionFields,
  ...confirmationFields,
  plan: selectionFields.plan.optional(),
  timing: timingField
    .optional()
    .describe("By default an upgrade applies now, and anything else at the period's end."),
  latest_version: z.boolean().optional().describe('Move to the current version of the plan and its add-ons.'),
  restart_period: z.boolean().optional().describe('Start a full new period now, crediting the unused time.'),
});

export type ChangeInput = z.output<typeof changeInput>;

export interface ChangePlan {
  customer: Customer;
  from: Terms;
  target: Target;
  at: Date;
  timing: 'now' | 'period_end';
  /** Null unless something changes now. */
  draft: DraftTransition | null;
}

function fingerprint({ plan, addons, quantities }: Terms): string {
  const addonParts = addons.map((addon) => `${addon.plan.versionId}×${addon.quantity}`);
  return JSON.stringify([plan.versionId, addonParts.sort(), Object.entries(quantities).sort()]);
}

/** More units of the same plan, and fewer of none, as within a band of seats. */
function buysMore(from: Terms, to: Terms): boolean {
  if (from.plan.key !== to.plan.key) return false;
  const [before, after] = [recurringItems(from), recurringItems(to)];
  const rises = before.map(({ component, quantity }) =>
    Decimal(after.find((item) => item.component === component)?.quantity ?? 0).cmp(quantity),
  );
  return rises.includes(1) && !rises.includes(-1);
}

/** Above zero for an upgrade, below it for a downgrade. An add-on counts at its price, even while on trial. */
async function direction(ctx: Context, customer: Customer, from: Terms, to: Terms): Promise<number> {
  if (!sameCadence(from.plan, to.plan)) return cadenceLength(to.plan) - cadenceLength(from.plan);
  const amountOf = async (terms: Terms): Promise<number> => {
    const addons = terms.addons.map((addon) => ({ ...addon, trialEnd: null }));
    return recurringAmount({ ...terms, addons }, await countHeld(ctx, customer.id, terms, 'current'));
  };
  return (await amountOf(to)) - (await amountOf(from)) || Number(buysMore(from, to));
}

function assertNotLockedOut(ctx: Context, { currentPeriodEnd }: Subscription): void {
  const days = readSettings(ctx, subscriptionSettings).downgrade_lockout_days;
  if (days === 0 || ctx.now < addMilliseconds(currentPeriodEnd, -days * DAY_MS)) return;
  throw new AppError('downgrade_locked', `Downgrades are closed in the last ${days} days before a renewal.`);
}

async function prorationTime(ctx: Context, subscription: Subscription, asOf = ctx.now): Promise<Date> {
  if (asOf > ctx.now)
    throw invalidRequest('as_of', 'as_of is in the future.', 'Pass it as the preview gave it.');
  if (asOf < addMilliseconds(ctx.now, -QUOTE_LIFE_MINUTES * MINUTE_MS)) {
    throw new AppError('price_changed', `That preview is over ${QUOTE_LIFE_MINUTES} minutes old.`);
  }
  // Never before something that has been billed since.
  const { facts } = await requireOpenPeriod(ctx, subscription);
  const since = [latestTerms(facts).at, ...facts.pauses.flatMap(({ until }) => until ?? [])];
  return since.map((instant) => new Date(instant)).reduce(laterOf, asOf);
}

/** In the portal, a customer cannot use an allowance and then have the time that it belongs to credited. */
async function usualTiming(
  ctx: Context,
  subscription: Subscription,
  { from, target, at }: Pick<ChangePlan, 'from' | 'target' | 'at'>,
  isUpgrade: boolean,
): Promise<ChangePlan['timing']> {
  const timing = isUpgrade ? 'now' : readSettings(ctx, subscriptionSettings).downgrade_timing;
  const restarts = !sameCadence(from.plan, target.terms.plan);
  if (timing === 'period_end' || !ctx.actor.customerId || (isUpgrade && restarts)) return timing;

  const period = await requireOpenPeriod(ctx, subscription);
  if (isUpgrade && !isPaidTime(latestTerms(period.facts))) return timing;
  const waits =
    (await hasUsedAhead(ctx, period, restarts ? null : target.terms, at)) ||
    (restarts && (await replacesUsedTime(ctx, period, at)));
  return waits ? 'period_end' : timing;
}

export async function planChange(
  ctx: Context,
  subscription: Subscription,
  input: ChangeInput,
): Promise<ChangePlan> {
  assertStatus(subscription, ['trialing', 'active', 'past_due'], 'be changed');
  if (input.restart_period) assertNotNative(subscription, 'be renewed early');
  if (input.timing === 'period_end') assertNotNative(subscription, "be changed at its period's end");
  const onTrial = subscription.status === 'trialing';
  if (input.restart_period) assertStatus(subscription, ['active'], 'renew early');
  const [customer, from] = await Promise.all([payerOf(ctx, subscription), loadTerms(ctx, subscription)]);
  const choice = { ...input, plan: input.plan ?? from.plan.key };
  const target = await resolveChoice(ctx, customer, choice, { current: { subscription, terms: from } });
  const at = await prorationTime(ctx, subscription, input.as_of);
  const shared = { customer, from, target, at };
  if (fingerprint(from) === fingerprint(target.terms) && !input.restart_period) {
    return { ...shared, timing: 'now', draft: null };
  }

  await assertEntitiesFit(ctx, customer, target.terms, from);
  const rise = await direction(ctx, customer, from, target.terms);
  if (rise < 0 && !onTrial) assertNotLockedOut(ctx, subscription);
  if (isNative(subscription)) assertCanBeNative(target.terms);
  const restarts = input.restart_period || (!onTrial && !sameCadence(from.plan, target.terms.plan));
  const appliesNow = onTrial || isNative(subscription);
  const asked = input.restart_period ? 'now' : input.timing;
  const timing = asked ?? (appliesNow ? 'now' : await usualTiming(ctx, subscription, shared, rise > 0));
  if (timing === 'period_end') {
    if (subscription.cancelAtPeriodEnd) {
      throw invalidState(
        'This subscription ends with its period, so no change can follow it.',
        'Reactivate it first.',
      );
    }
    return { ...shared, timing, draft: null };
  }

  const period = restarts ? freshPeriod(subscription, target.terms.plan, at) : null;
  const request = {
    kind: 'change',
    at,
    target,
    period,
    creditsUnused: true,
    isPurchase: true,
  } as const;
  return { ...shared, timing, draft: await draftTransition(ctx, customer, subscription, request, from) };
}

async function termsAtRenewal(
  ctx: Context,
  subscription: Subscription,
  { target }: ChangePlan,
): Promise<Terms> {
  const moves = subscription.versionMoves;
  if (!holdsMovedVersion(target.selection, moves)) return target.terms;
  const moved = withMovedVersions(target.selection, moves);
  return (await checkSelection(ctx, moved, target.newVersion)).terms;
}

export async function quoteChange(
  ctx: Context,
  subscription: Subscription,
  plan: ChangePlan,
): Promise<ChangeQuote> {
  const { customer, draft, timing } = plan;
  const terms = await termsAtRenewal(ctx, subscription, plan);
  const history = draft?.after ?? { subscription, periods: await loadPeriodsToRate(ctx, subscription) };

  return {
    ...(draft ? toQuote(draft) : emptyQuote(subscription.currency)),
    timing,
    as_of: toIso(plan.at),
    renewal: await quoteRenewal(ctx, customer, history, terms),
  };
}

export function assertExpectedTotal(input: ChangeInput, quote: ChangeQuote): void {
  if (input.expected_total !== undefined && input.expected_total !== quote.total) {
    throw new AppError(
      'price_changed',
      `This change now comes to ${formatMoney(quote.total, quote.currency)}.`,
    );
  }
}

export async function previewChange(
  ctx: Context,
  subscription: Subscription,
  input: ChangeInput,
): Promise<ChangeQuote> {
  return quoteChange(ctx, subscription, await planChange(ctx, subscription, input));
}

/** Changes a locked subscription now, or schedules it. Asking for what it already has clears a scheduled change. */
export async function changeSubscription(
  ctx: TransactionContext,
  locked: Subscription,
  input: ChangeInput,
): Promise<Applied & { quote: ChangeQuote }> {
  const subscription = locked.status === 'incomplete' ? locked : await dropPending(ctx, locked);
  const plan = await planChange(ctx, subscription, input);
  const quote = await quoteChange(ctx, subscription, plan);
  assertExpectedTotal(input, quote);
  await storeNegotiatedVersion(ctx, plan.target);

  if (plan.draft) return { ...(await commitTransition(ctx, plan.draft)), quote };
  const scheduledChange = plan.timing === 'period_end' ? plan.target.selection : null;
  const saved = await saveSubscription(ctx, subscription, { scheduledChange });
  if (scheduledChange || subscription.scheduledChange) {
    await announce(ctx, saved, scheduledChange ? subscriptionChangeScheduled : subscriptionUpdated);
  }
  return { subscription: saved, invoice: null, quote };
}
