import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Customer } from '@/db/schema/customers';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { addCalendar, freshPeriod, type NewPeriod, trialPeriod } from '@/lib/billing/periods';
import type { Terms } from '@/lib/billing/terms';
import { loadTerms, requirePlan } from '@/lib/catalog/find';
import { redeemCoupon, type Redemption } from '@/lib/catalog/redeem';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { instantField, keyField, metadataField, referenceField, textField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { fixCurrency } from '@/lib/customers/save';
import { findDelinquentInvoice } from '@/lib/invoices/find';
import { collectionField } from '@/lib/invoices/schemas';
import { paymentTermsField } from '@/lib/invoices/settings';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, insertRow, newRow } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { hasPaymentInFlight } from '@/lib/payments/find';
import { findDefaultMethod } from '@/lib/payments/methods';
import { type Applied, commitTransition, storeNegotiatedVersion } from './commit';
import { checkRequestedCoupon, couponState } from './coupon';
import { type DraftTransition, draftTransition } from './draft';
import { subscriptionCreated } from './events';
import { lapse } from './pending';
import { announce } from './present';
import { quoteRenewal, toQuote } from './quote';
import { selectionFields, type StartPreview } from './schemas';
import { assertEntitiesFit, resolveChoice, type Target } from './selection';
import { subscriptionSettings } from './settings';

export const couponFields = {
  coupon: keyField.optional(),
  promotion_code: referenceField.optional().describe('A code that the customer typed, in place of coupon.'),
};

export const billingFields = {
  collection: collectionField.optional(),
  payment_terms_days: paymentTermsField.nullish(),
  purchase_order: textField(100).nullish(),
  provider: keyField.nullish().describe("The payment provider for its checkouts, ahead of the customer's."),
  metadata: metadataField.optional(),
};

export const startInput = z.strictObject({
  ...selectionFields,
  ...couponFields,
  ...billingFields,
  trial_days: z.int().min(0).max(730).optional().describe("In place of the plan's own trial."),
  starts_at: instantField.optional().describe('A later start. Until then it is incomplete.'),
  calendar_billing: z.boolean().optional().describe('Renew on the 1st, after a prorated first period.'),
  allow_unpaid: z.boolean().optional().describe('Start it even though the customer is behind on an invoice.'),
});

export type StartInput = z.output<typeof startInput>;

interface Prepared {
  /** Not stored yet. */
  subscription: Subscription;
  target: Target;
  redemption: Redemption | null;
  needsPaymentMethod: boolean;
}

type Timing = Pick<Subscription, 'startsAt' | 'trialEnd' | 'timezone' | 'calendarBilling'>;

function firstPeriod(timing: Timing, terms: Terms): NewPeriod {
  const { startsAt, trialEnd } = timing;
  return trialEnd ? trialPeriod(startsAt, trialEnd) : freshPeriod(timing, terms.plan, startsAt);
}

export async function prepareStart(ctx: Context, customer: Customer, input: StartInput): Promise<Prepared> {
  const startsAt = input.starts_at ?? ctx.now;
  if (startsAt < ctx.now)
    throw invalidRequest('starts_at', 'starts_at is in the past.', 'Leave it out to start now.');
  const { plan } = await requirePlan(ctx, input.plan);
  const target = await resolveChoice(ctx, customer, input, { startsAt });
  const redemption = await checkRequestedCoupon(ctx, customer, target.terms, input);
  const theirs = [eq(subscriptions.customerId, customer.id), eq(subscriptions.group, plan.group)];
  const earlier = await findRows(ctx, subscriptions, ...theirs);

  const trialDays =
    input.trial_days ?? (earlier.some(({ periodNumber }) => periodNumber > 0) ? 0 : plan.trialDays);
  const timing: Timing = {
    startsAt,
    trialEnd: trialDays > 0 ? addCalendar(startsAt, trialDays, 'day', customer.timezone) : null,
    timezone: customer.timezone,
    calendarBilling: input.calendar_billing ?? readSettings(ctx, subscriptionSettings).calendar_billing,
  };
  const period = firstPeriod(timing, target.terms);
  const subscription: Subscription = {
    ...newRow(ctx, 'sub'),
    ...target.selection,
    ...timing,
    ...couponState(redemption, target.terms.plan),
    customerId: customer.id,
    group: plan.group,
    status: 'incomplete',
    collection: input.collection ?? 'automatic',
    currency: target.terms.plan.currency,
    triedAddons: [],
    earlierCouponIds: [],
    anchor: new Date(period.anchor),
    intervalsFromAnchor: period.intervalsFromAnchor,
    periodNumber: 0,
    currentPeriodStart: startsAt,
    currentPeriodEnd: new Date(period.end),
    held: {},
    owesSetupFee: true,
    nextActionAt: startsAt,
    reminderAt: null,
    scheduledChange: null,
    versionMoves: {},
    pendingInvoiceId: null,
    pendingTransition: null,
    pastDueSince: null,
    pausedAt: null,
    pauseKeepsAccess: true,
    cancelAtPeriodEnd: false,
    cancelReason: null,
    canceledAt: null,
    endedAt: null,
    paymentTermsDays: input.payment_terms_days ?? null,
    purchaseOrder: input.purchase_order ?? null,
    provider: input.provider ?? null,
    providerReference: null,
    mirroredAt: null,
    metadata: input.metadata ?? {},
  };
  const needsPaymentMethod =
    period.trial && plan.trialNeedsPaymentMethod && subscription.collection === 'automatic';
  return { subscription, target, redemption, needsPaymentMethod };
}

function draftStart(
  ctx: Context,
  customer: Customer,
  subscription: Subscription,
  target: Target,
): Promise<DraftTransition> {
  const period = firstPeriod(subscription, target.terms);
  const at = subscription.startsAt;
  return draftTransition(ctx, customer, subscription, {
    kind: 'start',
    at,
    target,
    period,
    creditsUnused: false,
    isPurchase: true,
  });
}

/** What subscribing would bill. The customer need not be stored yet. */
export async function previewStart(
  ctx: Context,
  customer: Customer,
  input: StartInput,
): Promise<StartPreview> {
  const { subscription, target, needsPaymentMethod } = await prepareStart(ctx, customer, input);
  const draft = await draftStart(ctx, customer, subscription, target);
  const renewal = await quoteRenewal(ctx, customer, draft.after, target.terms);
  return {
    ...toQuote(draft),
    trial_end: toIso(subscription.trialEnd),
    needs_payment_method: needsPaymentMethod,
    renewal,
  };
}

/** An unpaid attempt gives way to a new one, unless its money may be on the way. */
export async function makeRoom(
  ctx: TransactionContext,
  customer: Customer,
  earlier: Subscription[],
): Promise<void> {
  const live = earlier.find(({ status }) => status !== 'canceled');
  if (!live) return;
  const awaited = live.status === 'incomplete' ? live.pendingInvoiceId : null;
  if (!awaited || (await hasPaymentInFlight(ctx, awaited))) {
    throw new AppError('subscription_exists', `${customer.name} already has a subscription, ${live.id}.`);
  }
  await lapse(ctx, live, 'Replaced before it was paid.');
}

/** Subscribes a locked customer. With automatic collection, it takes effect once its first invoice is paid. */
export async function startSubscription(
  ctx: TransactionContext,
  customer: Customer,
  input: StartInput,
): Promise<Applied> {
  const { group } = (await requirePlan(ctx, input.plan)).plan;
  const theirs = [eq(subscriptions.customerId, customer.id), eq(subscriptions.group, group)];
  await makeRoom(ctx, customer, await findRows(ctx, subscriptions, ...theirs));
  const unpaid = input.allow_unpaid ? undefined : await findDelinquentInvoice(ctx, customer.id);
  if (unpaid) throw new AppError('unpaid_invoice', `${customer.name} has not paid invoice ${unpaid.number}.`);

  const { target, redemption, ...prepared } = await prepareStart(ctx, customer, input);
  if (prepared.needsPaymentMethod && !(await findDefaultMethod(ctx, customer.id))) {
    throw new AppError('payment_failed', 'This trial needs a saved payment method.', {
      fix: 'Save one first, or send the customer to a checkout session for the plan.',
    });
  }
  await assertEntitiesFit(ctx, customer, target.terms);
  await fixCurrency(ctx, customer, target.terms.plan.currency);
  await storeNegotiatedVersion(ctx, target);
  if (redemption) await redeemCoupon(ctx, redemption);

  const subscription = await insertRow(ctx, subscriptions, prepared.subscription);
  await announce(ctx, subscription, subscriptionCreated);
  if (subscription.startsAt > ctx.now) return { subscription, invoice: null };
  return commitTransition(ctx, await draftStart(ctx, customer, subscription, target));
}

/** Starts a subscription whose later start has come. */
export async function startWhenDue(ctx: TransactionContext, subscription: Subscription): Promise<Applied> {
  const { planVersionId, quantities, addons } = subscription;
  const target = {
    selection: { planVersionId, quantities, addons },
    terms: await loadTerms(ctx, subscription),
  };
  const draft = await draftStart(ctx, await ownerOf(ctx, subscription), subscription, target);
  return commitTransition(ctx, draft);
}
