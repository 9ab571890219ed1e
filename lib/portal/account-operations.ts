import { eq, inArray, ne } from 'drizzle-orm';
import { z } from 'zod';
import { invoices } from '@/db/schema/invoices';
import { subscriptions } from '@/db/schema/subscriptions';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import { editCustomer } from '@/lib/customers/save';
import { billingDetailsFields, presentCustomer } from '@/lib/customers/schemas';
import { presentInvoices } from '@/lib/invoices/present';
import { defineOperation } from '@/lib/operation/operation';
import { findRows } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { findDefaultMethod } from '@/lib/payments/methods';
import { presentPaymentMethod } from '@/lib/payments/schemas';
import { requireSeller } from '@/lib/sellers/find';
import { listOffers, offerSchema } from '@/lib/subscriptions/offers';
import { presentSubscription } from '@/lib/subscriptions/present';
import { upcomingInvoiceSchema } from '@/lib/subscriptions/schemas';
import { subscriptionSettings } from '@/lib/subscriptions/settings';
import { upcomingInvoice } from '@/lib/subscriptions/upcoming';
import {
  portalCustomerSchema,
  portalInvoiceSchema,
  portalPaymentMethodSchema,
  portalSubscriptionSchema,
} from './schemas';
import { wordQuote } from './quotes';
import { ownCustomerId } from './visits';

export const getAccount = defineOperation({
  name: 'portal.get_account',
  summary: 'Get the customer, and the brand that their portal wears',
  kind: 'read',
  method: 'GET',
  path: '/portal/account',
  permission: 'portal:read',
  input: z.strictObject({}),
  output: z.object({
    customer: portalCustomerSchema,
    brand: z.object({
      name: z.string(),
      color: z.string(),
      logo: z.string().nullable(),
      email: z.string().nullable(),
    }),
  }),
  async run(ctx) {
    const customer = await requireCustomer(ctx, ownCustomerId(ctx));
    const { name, brandColor: color, logo, email } = await requireSeller(ctx, customer.sellerId);
    return { customer: presentCustomer(customer), brand: { name, color, logo, email } };
  },
});

export const getOverview = defineOperation({
  name: 'portal.get_overview',
  summary: 'Get the subscriptions, their next charges, and what is unpaid',
  kind: 'read',
  method: 'GET',
  path: '/portal/overview',
  permission: 'portal:read',
  input: z.strictObject({}),
  output: z.object({
    subscriptions: z.array(
      z.object({
        subscription: portalSubscriptionSchema,
        upcoming: upcomingInvoiceSchema.nullable(),
        offers: z.array(offerSchema).describe('What it can change to.'),
      }),
    ),
    offers: z.array(offerSchema).describe('What they can subscribe to, while they have no subscription.'),
    unpaid_invoices: z.array(portalInvoiceSchema),
    payment_method: portalPaymentMethodSchema.nullable(),
    can_pause: z.boolean(),
  }),
  async run(ctx) {
    const { id, currency } = await requireCustomer(ctx, ownCustomerId(ctx));
    const [live, unpaid, method] = await Promise.all([
      findRows(ctx, subscriptions, ne(subscriptions.status, 'canceled')),
      findRows(
        ctx,
        invoices,
        eq(invoices.customerId, id),
        inArray(invoices.status, ['open', 'uncollectible']),
      ),
      findDefaultMethod(ctx, id),
    ]);
    const details = live.map(async (subscription) => ({
      subscription: await presentSubscription(ctx, subscription),
      upcoming: await upcomingInvoice(ctx, subscription).then((quote) => quote && wordQuote(ctx, quote)),
      offers: await listOffers(ctx, { currency, subscription, publicOnly: true }),
    }));
    return {
      subscriptions: await Promise.all(details),
      offers: live.length === 0 ? await listOffers(ctx, { currency, publicOnly: true }) : [],
      unpaid_invoices: await presentInvoices(ctx, unpaid),
      payment_method: method ? presentPaymentMethod(method) : null,
      can_pause: readSettings(ctx, subscriptionSettings).customers_can_pause,
    };
  },
});

export const updateBillingDetails = defineOperation({
  name: 'portal.update_details',
  summary: 'Change the billing details',
  kind: 'write',
  method: 'PATCH',
  path: '/portal/account',
  permission: 'portal:write',
  input: z.strictObject(billingDetailsFields).partial(),
  output: portalCustomerSchema,
  async run(ctx, changes) {
    return presentCustomer(await editCustomer(ctx, await lockCustomer(ctx, ownCustomerId(ctx)), changes));
  },
});
