import { and, eq, inArray, ne, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { plans, planVersions } from '@/db/schema/catalog';
import { customers } from '@/db/schema/customers';
import { SUBSCRIPTION_STATUSES, subscriptions } from '@/db/schema/subscriptions';
import { keyField, referenceField } from '@/lib/core/fields';
import { customerFilter, requireCustomer } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import type { Context } from '@/lib/operation/context';
import {
  filterBy,
  listFields,
  listOutput,
  listRows,
  searchField,
  searchIn,
  wholeList,
} from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { visible } from '@/lib/operation/rows';
import { requireSubscription } from './find';
import { listOffers, negotiableOfferSchema } from './offers';
import { presentSubscription, presentSubscriptions } from './present';
import { subscriptionSchema, upcomingInvoiceSchema } from './schemas';
import { upcomingInvoice } from './upcoming';

function onPlan(ctx: Context, key: string): SQL {
  const versions = ctx.db
    .select({ id: planVersions.id })
    .from(planVersions)
    .innerJoin(
      plans,
      and(eq(plans.environmentId, planVersions.environmentId), eq(plans.id, planVersions.planId)),
    )
    .where(visible(ctx, plans, eq(plans.key, key)));
  return inArray(subscriptions.planVersionId, versions);
}

function customerMatches(ctx: Context, text: string): SQL {
  const matching = searchIn([customers.name, customers.email, customers.externalId], text);
  const ids = ctx.db
    .select({ id: customers.id })
    .from(customers)
    .where(visible(ctx, customers, matching));
  return inArray(subscriptions.customerId, ids);
}

export const getSubscription = defineOperation({
  name: 'subscriptions.get',
  summary: 'Get a subscription',
  kind: 'read',
  method: 'GET',
  path: '/subscriptions/{id}',
  permission: 'subscriptions:read',
  input: z.strictObject({ id: referenceField }),
  output: subscriptionSchema,
  run: async (ctx, { id }) => presentSubscription(ctx, await requireSubscription(ctx, id)),
});

export const listSubscriptions = defineOperation({
  name: 'subscriptions.list',
  summary: 'List subscriptions',
  kind: 'read',
  method: 'GET',
  path: '/subscriptions',
  permission: 'subscriptions:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    status: z
      .enum([...SUBSCRIPTION_STATUSES, 'live'])
      .optional()
      .describe('live is any but canceled.'),
    plan: keyField.optional(),
    search: searchField.describe("Part of the customer's name, e-mail address or external_id."),
    sort: z.enum(['current_period_end']).optional(),
  }),
  output: listOutput(subscriptionSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, subscriptions, input, {
      where: [
        await customerFilter(ctx, subscriptions.customerId, input.customer),
        input.status === 'live'
          ? ne(subscriptions.status, 'canceled')
          : filterBy(subscriptions.status, input.status),
        input.plan ? onPlan(ctx, input.plan) : undefined,
        input.search ? customerMatches(ctx, input.search) : undefined,
      ],
      sortBy: input.sort && subscriptions.currentPeriodEnd,
    });
    return { ...page, data: await presentSubscriptions(ctx, page.data) };
  },
});

export const getUpcomingInvoice = defineOperation({
  name: 'subscriptions.upcoming_invoice',
  summary: "Get the invoice that the period's end will bring, with the usage so far",
  kind: 'read',
  method: 'GET',
  path: '/subscriptions/{id}/upcoming_invoice',
  permission: 'subscriptions:read',
  input: z.strictObject({ id: referenceField }),
  output: z.object({
    invoice: upcomingInvoiceSchema.nullable().describe('Null if none is coming.'),
  }),
  run: async (ctx, { id }) => ({ invoice: await upcomingInvoice(ctx, await requireSubscription(ctx, id)) }),
});

export const listSubscriptionOffers = defineOperation({
  name: 'subscriptions.list_offers',
  summary: 'List the plans and add-ons that a customer can take, or that a subscription can change to',
  kind: 'read',
  method: 'GET',
  path: '/subscriptions/offers',
  permission: 'subscriptions:read',
  input: z.strictObject({ customer: customerReference.optional(), subscription: referenceField.optional() }),
  output: listOutput(negotiableOfferSchema),
  async run(ctx, input) {
    const subscription = input.subscription ? await requireSubscription(ctx, input.subscription) : undefined;
    const customer = input.customer ? await requireCustomer(ctx, input.customer) : undefined;
    const currency = subscription?.currency ?? customer?.currency ?? null;
    return wholeList(await listOffers(ctx, { currency, subscription, publicOnly: false }));
  },
});
