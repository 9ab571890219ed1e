import { z } from 'zod';
import { createCheckoutLink } from '@/lib/checkout/links';
import { appUrl } from '@/lib/core/config';
import { notFound } from '@/lib/core/errors';
import { keyField, referenceField } from '@/lib/core/fields';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { createBillingLink } from '@/lib/subscriptions/native/operations';
import { listOffers } from '@/lib/subscriptions/offers';
import { portalPath } from './links';
import { ownCustomerId } from './visits';

const toCheckout = {
  kind: 'write',
  method: 'POST',
  permission: 'portal:write',
  output: z.object({ url: z.string() }),
} as const;

function backToPortal(ctx: Context): { customerId: string; returnUrl: string } {
  const customerId = ownCustomerId(ctx);
  return { customerId, returnUrl: appUrl(portalPath(customerId)) };
}

export const changePaymentMethod = defineOperation({
  ...toCheckout,
  name: 'portal.change_payment_method',
  summary: 'Start a checkout that saves a new payment method',
  path: '/portal/payment_method',
  input: z.strictObject({}),
  run: (ctx) => createCheckoutLink(ctx, backToPortal(ctx), { save_method: true }),
});

export const manageAtProvider = defineOperation({
  ...toCheckout,
  name: 'portal.billing_link',
  summary: 'Go to the provider that runs a subscription, to change how it is paid',
  kind: 'workflow',
  path: '/portal/subscriptions/{id}/billing_link',
  input: z.strictObject({ id: referenceField }),
  run: (ctx, { id }) => createBillingLink.run(ctx, { id, return_url: backToPortal(ctx).returnUrl }),
});

export const subscribeOwn = defineOperation({
  ...toCheckout,
  name: 'portal.subscribe',
  summary: 'Start a checkout for a public plan',
  path: '/portal/subscriptions',
  input: z.strictObject({ plan: keyField }),
  async run(ctx, { plan }) {
    const offers = await listOffers(ctx, { currency: null, publicOnly: true });
    if (!offers.some(({ key }) => key === plan)) throw notFound('plan', plan, 'plan');
    return createCheckoutLink(ctx, backToPortal(ctx), { plan, adjustable_quantities: true });
  },
});
