import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type Subscription, type SubscriptionPeriod, subscriptionPeriods } from '@/db/schema/subscriptions';
import type { Charge } from '@/lib/billing/charge';
import { type ChargeEntry, forgivenOf, invoiceIdsOf, netOf, totalOf } from '@/lib/billing/entries';
import { ratePeriod } from '@/lib/billing/rate-period';
import { withSeats } from '@/lib/billing/transition';
import { accountForUsage, type FeatureUsage, WAIVER_REASONS } from '@/lib/billing/usage-account';
import { loadTerms } from '@/lib/catalog/find';
import { notFound } from '@/lib/core/errors';
import { instantOutput, referenceField } from '@/lib/core/fields';
import { LINE_TYPES } from '@/lib/core/lines';
import { toIso } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { type Forgiven, loadForgiven } from '@/lib/invoices/forgiven';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { findRow } from '@/lib/operation/rows';
import { meteredPeriod, readPeriodCounters } from '@/lib/usage/counters';
import { requireSubscription } from './find';
import { findAddedSeats } from './held-entities';
import { isOpen } from './periods';

const chargeSchema = z
  .object({
    type: z.enum(LINE_TYPES),
    description: z.string(),
    plan: z.string(),
    feature: z.string().nullable(),
    period_start: instantOutput.nullable(),
    period_end: instantOutput.nullable(),
    amount: z.int().describe('Before discount and tax, and less any unused time.'),
    discount: z.int(),
    billed: z.int().describe('Invoiced so far, net of discount and of the credits that rating has given.'),
    forgiven: z
      .int()
      .describe('The part of that which was credited by hand, refunded, voided or lost in a dispute.'),
  })
  .meta({ id: 'Charge' });

const featureUsageSchema = z
  .object({
    feature: z.string(),
    name: z.string(),
    used: z
      .number()
      .describe('The sum of the next three and of the waived quantities. For a gauge, its peak.'),
    included: z.number(),
    covered: z.number().describe('By grants.'),
    overage: z.number(),
    waived: z.array(
      z.object({
        reason: z.enum(WAIVER_REASONS),
        quantity: z.number().nullable().describe('Units that had no price.'),
        amount: z.int().nullable().describe('What a spend cap took off the overage.'),
      }),
    ),
  })
  .meta({ id: 'PeriodUsage' });

function presentCharge(
  charge: Charge,
  all: ChargeEntry[],
  { byLine }: Forgiven,
): z.output<typeof chargeSchema> {
  const { type, description, feature = null, period } = charge.toLine();
  const entries = all.filter((entry) => entry.charge === charge.key);
  const billed = netOf(totalOf(entries));
  return {
    type,
    description,
    plan: charge.plan.key,
    feature,
    period_start: period?.start ?? null,
    period_end: charge.cutShort?.at ?? period?.end ?? null,
    amount: charge.amount,
    discount: charge.discount,
    billed,
    forgiven: Math.min(forgivenOf(entries, byLine), billed),
  };
}

function presentUsage({
  used,
  included,
  covered,
  overage,
  waived,
  ...names
}: FeatureUsage): z.output<typeof featureUsageSchema> {
  return {
    ...names,
    used: used.toNumber(),
    included: included.toNumber(),
    covered: covered.toNumber(),
    overage: overage.toNumber(),
    waived: waived.map((waiver) => ({ ...waiver, quantity: waiver.quantity?.toNumber() ?? null })),
  };
}

/** With the seats that have come since it was last billed. */
async function periodAsOfNow(
  ctx: Context,
  subscription: Subscription,
  number: number,
): Promise<SubscriptionPeriod> {
  const named = [
    eq(subscriptionPeriods.subscriptionId, subscription.id),
    eq(subscriptionPeriods.number, number),
  ];
  const period = await findRow(ctx, subscriptionPeriods, ...named);
  if (!period) throw notFound('period', String(number), 'period');
  if (!isOpen(period)) return period;
  const { addedSeats } = await findAddedSeats(ctx, subscription, await loadTerms(ctx, subscription), null);
  return { ...period, facts: withSeats(period.facts, addedSeats) };
}

export const listCharges = defineOperation({
  name: 'subscriptions.list_charges',
  summary: 'See what one period costs, what it has been billed, and what was waived',
  kind: 'read',
  method: 'GET',
  path: '/subscriptions/{id}/charges',
  permission: 'subscriptions:read',
  input: z.strictObject({
    id: referenceField,
    period: z.coerce
      .number<number | string>()
      .int()
      .min(1)
      .max(1_000_000)
      .optional()
      .describe('Counted from 1, trials included. By default the latest.'),
  }),
  output: z.object({
    period: z.int(),
    periods: z.int().describe('How many the subscription has had.'),
    period_start: instantOutput,
    period_end: instantOutput,
    closed: z.boolean().describe('An open period is rated as if it had no more usage, and ran to its end.'),
    currency: z.string(),
    charges: z.array(chargeSchema),
    usage: z.array(featureUsageSchema),
  }),
  async run(ctx, input) {
    const subscription = await requireSubscription(ctx, input.id);
    const period = await periodAsOfNow(ctx, subscription, input.period ?? subscription.periodNumber);
    const [{ spendCaps }, counters, forgiven] = await Promise.all([
      ownerOf(ctx, subscription),
      readPeriodCounters(ctx, [period], { unpricedToo: true }),
      loadForgiven(ctx, invoiceIdsOf(period.entries)),
    ]);
    const metered = meteredPeriod(period, counters);
    const charges = ratePeriod(metered, spendCaps).map((charge) =>
      presentCharge(charge, period.entries, forgiven),
    );
    return {
      period: period.number,
      periods: subscription.periodNumber,
      period_start: toIso(period.startsAt),
      period_end: toIso(period.endsAt),
      closed: !isOpen(period),
      currency: subscription.currency,
      charges: charges.filter(({ amount, billed }) => amount !== 0 || billed !== 0),
      usage: accountForUsage(metered, spendCaps).map(presentUsage),
    };
  },
});
