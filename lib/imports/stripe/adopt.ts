// Turns a Stripe subscription into one of ours. Comparing does this too, and then undoes it.
import type Stripe from 'stripe';
import type { Customer } from '@/db/schema/customers';
import type { Subscription } from '@/db/schema/subscriptions';
import { periodAt } from '@/lib/billing/periods';
import { requirePlan } from '@/lib/catalog/find';
import type { Tax } from '@/lib/core/fields';
import type { Interval } from '@/lib/core/pricing';
import { addMilliseconds } from '@/lib/core/time';
import { editCustomer } from '@/lib/customers/save';
import type { TransactionContext } from '@/lib/operation/context';
import { idOf } from '@/lib/providers/stripe/api';
import { saveSubscription } from '@/lib/subscriptions/save';
import { type Adoption, adoptSubscription, findLiveSubscription } from '../adopt-subscription';
import { ensureCoupon } from './coupons';
import { preferMethod } from './customers';
import { cannotRepresent } from './outcomes';
import { ensureEmptyPlan, ensurePlan, featureKeyOf, isFlat, isMetered } from './prices';
import type { TheirSubscription } from './read-subscription';
import { fromEpoch } from './reader';

const USUAL_GROUP = 'main';

function obstacles({ subscription, items, discounts }: TheirSubscription): string[] {
  const { status, cancel_at: cancelAt, ended_at: endedAt } = subscription;
  const raw = subscription.items.data;
  const periodEnd = raw[0]?.current_period_end;
  const ranItsCourse = status === 'canceled' && endedAt === periodEnd;
  const found = {
    [`It is ${status.replaceAll('_', ' ')} at Stripe.`]:
      !['active', 'trialing', 'past_due'].includes(status) && !ranItsCourse,
    'It is set to end on another day than its next renewal.': cancelAt !== null && cancelAt !== periodEnd,
    'It follows a schedule.': subscription.schedule,
    'Its collection is paused.': subscription.pause_collection,
    'It has a change that awaits payment.': subscription.pending_update,
    'It passes money to a connected account.':
      subscription.transfer_data ?? subscription.application_fee_percent,
    'It has billing thresholds.': subscription.billing_thresholds,
    'It has been billed ahead for later periods.': subscription.billing_schedules.length > 0,
    'It has more than one discount.': discounts.length > 1,
    'One of its items has a discount or tax rate of its own.': raw.some(
      (item) => item.discounts.length > 0 || item.tax_rates?.length,
    ),
    'Its items renew at different times.': raw.some((item) => item.current_period_end !== periodEnd),
    'It has too many items.': subscription.items.has_more,
    "It is billed in another currency than its price's own.": items.some(
      ({ price }) => price.currency !== subscription.currency,
    ),
  };
  return Object.entries(found).flatMap(([reason, applies]) => (applies ? reason : []));
}

type Choice = Pick<Adoption['choice'], 'plan' | 'quantities' | 'addons'>;

/** The first item that is paid in advance becomes the base plan, and the others add-ons. */
async function choosePlans(
  ctx: TransactionContext,
  { items }: TheirSubscription,
  apart: boolean,
): Promise<Choice> {
  const [base, ...others] = items.filter(({ price }) => !isMetered(price));
  const quantities: Record<string, string> = {};
  const addons: NonNullable<Choice['addons']> = [];

  async function planFor(
    { price, quantity }: (typeof items)[number],
    kind: 'base' | 'addon',
  ): Promise<{ plan: string; quantity: number }> {
    const byQuantity = !isFlat(price) || (kind === 'base' ? quantity !== 1 : quantity === 0);
    if (byQuantity && featureKeyOf(price) in quantities)
      throw cannotRepresent('It sells one product by quantity twice.');
    if (byQuantity) quantities[featureKeyOf(price)] = String(quantity);
    const plan = await ensurePlan(ctx, price, { kind, byQuantity, apart: apart && kind === 'base' });
    return { plan, quantity: byQuantity ? 1 : quantity };
  }

  for (const item of others) addons.push(await planFor(item, 'addon'));
  if (base) return { plan: (await planFor(base, 'base')).plan, quantities, addons };
  if (!items[0]) throw cannotRepresent('It has no items.');
  return { plan: await ensureEmptyPlan(ctx, items[0].price, apart) };
}

async function meteredAddons(
  ctx: TransactionContext,
  { items }: TheirSubscription,
): Promise<Subscription['addons']> {
  const addons: Subscription['addons'] = [];
  for (const { price } of items.filter((item) => isMetered(item.price))) {
    const key = await ensurePlan(ctx, price, { kind: 'addon', byQuantity: false, apart: false });
    addons.push({ planVersionId: (await requirePlan(ctx, key)).version.id, quantity: 1, trialEnd: null });
  }
  return addons;
}

/** Stripe gives a discount an end date. Here it lasts for the renewals that fall before that date. */
async function carryDiscount(
  ctx: TransactionContext,
  { discounts: [discount], items }: TheirSubscription,
  anchor: Date,
  periodEnd: Date,
): Promise<Adoption['coupon']> {
  const recurring = items[0]?.price.recurring;
  if (!discount || !recurring) return undefined;
  const { id, duration } = await ensureCoupon(ctx, discount.coupon);
  if (discount.end === null) return { id, renewals: duration === 'once' ? 1 : null };
  const schedule = {
    anchor,
    timezone: 'UTC',
    interval: recurring.interval as Interval,
    intervalCount: recurring.interval_count,
  };
  const last = periodAt(schedule, addMilliseconds(fromEpoch(discount.end), -1));
  return { id, renewals: Math.max(last.index - periodAt(schedule, periodEnd).index + 1, 0) };
}

function toTax({ display_name: name, percentage, inclusive }: Stripe.TaxRate): Tax {
  return { name, percent: String(percentage), inclusive };
}

export async function adoptFromStripe(
  ctx: TransactionContext,
  locked: Customer,
  theirs: TheirSubscription,
  ends: boolean,
): Promise<Subscription> {
  const { subscription } = theirs;
  const [firstItem] = subscription.items.data;
  const reasons = obstacles(theirs);
  if (reasons.length > 0 || !firstItem) throw cannotRepresent(reasons.join(' ') || 'It has no items.');

  const taxes = subscription.default_tax_rates?.map(toTax) ?? [];
  const hasAnother = (await findLiveSubscription(ctx, locked, USUAL_GROUP)) !== undefined;
  // Rates are kept on the customer, so a second subscription must not change what the first is billed.
  const setsRates = taxes.length > 0 && !locked.taxes && !hasAnother;
  const customer = setsRates ? await editCustomer(ctx, locked, { taxes }) : locked;
  const method = idOf(subscription.default_payment_method);
  if (method && !(await preferMethod(ctx, customer.id, method)))
    throw cannotRepresent('Its payment method was not copied.');

  const [anchor, periodEnd] = [
    fromEpoch(subscription.billing_cycle_anchor),
    fromEpoch(firstItem.current_period_end),
  ];
  const isByInvoice = subscription.collection_method === 'send_invoice';
  const choice = await choosePlans(ctx, theirs, hasAnother);
  const metered = await meteredAddons(ctx, theirs);
  const adopted = await adoptSubscription(ctx, customer, {
    choice: {
      ...choice,
      collection: isByInvoice ? 'invoice' : 'automatic',
      payment_terms_days: subscription.days_until_due,
      metadata: { ...subscription.metadata, stripe_subscription: subscription.id },
    },
    anchor,
    timezone: 'UTC',
    periodStart: fromEpoch(firstItem.current_period_start),
    periodEnd,
    trialEnd: subscription.trial_end === firstItem.current_period_end ? periodEnd : undefined,
    coupon: await carryDiscount(ctx, theirs, anchor, periodEnd),
    cancelAtPeriodEnd: ends,
  });
  if (metered.length === 0 || ends) return adopted;

  // Stripe bills this period's usage on its last invoice, so the metered prices begin only with our first period.
  const { planVersionId, quantities, addons } = adopted;
  return saveSubscription(ctx, adopted, {
    scheduledChange: { planVersionId, quantities, addons: [...addons, ...metered] },
  });
}
