import { and, eq, gt, isNotNull, isNull, lte, or, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { CHECKOUT_STATUSES, checkoutSessions } from '@/db/schema/checkout';
import { requirePlan } from '@/lib/catalog/find';
import { appUrl } from '@/lib/core/config';
import { AppError, invalidState, notFound } from '@/lib/core/errors';
import { metadataField, referenceField } from '@/lib/core/fields';
import { customerFilter } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import type { Context } from '@/lib/operation/context';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { choiceFields } from '@/lib/subscriptions/schemas';
import { couponFields } from '@/lib/subscriptions/start';
import { checkInput, createSession } from './create';
import { expireSession } from './expire';
import { requireSession } from './find';
import { checkoutQuoteSchema } from './quote';
import {
  checkoutInput,
  checkoutSessionSchema,
  DEFAULT_LIFE_SECONDS,
  presentSession,
  returnFields,
  sessionUrl,
} from './schemas';
import { readReturnSecret, rotateReturnSecret } from './signed-return';

const byId = z.strictObject({ id: referenceField });

export const createCheckoutSession = defineOperation({
  name: 'checkout_sessions.create',
  summary: 'Create a checkout for a plan, an invoice or an amount, or to save a payment method',
  kind: 'write',
  method: 'POST',
  path: '/checkout_sessions',
  permission: 'payments:write',
  input: checkoutInput,
  output: checkoutSessionSchema,
  run: async (ctx, input) => presentSession(ctx, await createSession(ctx, input, 'api')),
});

export const validateCheckoutSession = defineOperation({
  name: 'checkout_sessions.validate',
  summary: 'Check a checkout and price it, without creating it',
  kind: 'read',
  method: 'POST',
  path: '/checkout_sessions/validate',
  permission: 'payments:read',
  input: checkoutInput,
  output: z.object({
    provider: z.string().nullable().describe('Where the routing rules would send it.'),
    quote: checkoutQuoteSchema.describe(
      "Without a customer, before any tax that depends on the buyer's address.",
    ),
  }),
  run: (ctx, input) => checkInput(ctx, input),
});

export const getCheckoutSession = defineOperation({
  name: 'checkout_sessions.get',
  summary: 'Get a checkout session',
  kind: 'read',
  method: 'GET',
  path: '/checkout_sessions/{id}',
  permission: 'payments:read',
  input: byId,
  output: checkoutSessionSchema,
  run: async (ctx, { id }) => presentSession(ctx, await requireSession(ctx, id)),
});

/** As `statusOf`, in SQL. */
function hasStatus(ctx: Context, wanted: (typeof CHECKOUT_STATUSES)[number]): SQL | undefined {
  const { status, orderedAt, expiresAt } = checkoutSessions;
  if (wanted === 'open') return and(eq(status, 'open'), or(isNotNull(orderedAt), gt(expiresAt, ctx.now)));
  const lapsed = and(eq(status, 'open'), isNull(orderedAt), lte(expiresAt, ctx.now));
  return or(eq(status, wanted), wanted === 'expired' ? lapsed : undefined);
}

export const listCheckoutSessions = defineOperation({
  name: 'checkout_sessions.list',
  summary: 'List checkout sessions',
  kind: 'read',
  method: 'GET',
  path: '/checkout_sessions',
  permission: 'payments:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    pay_link: referenceField.optional(),
    status: z.enum(CHECKOUT_STATUSES).optional(),
  }),
  output: listOutput(checkoutSessionSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, checkoutSessions, input, {
      where: [
        await customerFilter(ctx, checkoutSessions.customerId, input.customer),
        filterBy(checkoutSessions.payLinkId, input.pay_link),
        input.status && hasStatus(ctx, input.status),
      ],
    });
    return { ...page, data: page.data.map((session) => presentSession(ctx, session)) };
  },
});

export const expireCheckoutSession = defineOperation({
  name: 'checkout_sessions.expire',
  summary: 'Close an open checkout now, undoing its unpaid order',
  kind: 'workflow',
  method: 'POST',
  path: '/checkout_sessions/{id}/expire',
  permission: 'payments:write',
  input: byId,
  output: checkoutSessionSchema,
  async run(ctx, { id }) {
    const session = await expireSession(ctx, id);
    if (session.status === 'succeeded') {
      throw invalidState(
        'This checkout has succeeded, so it cannot be expired.',
        'Refund or cancel what it bought.',
      );
    }
    if (session.status === 'open') throw new AppError('payment_in_progress', 'Its payment is under way.');
    return presentSession(ctx, session);
  },
});

export const getStorefront = defineOperation({
  name: 'storefront.get',
  summary: 'Get the addresses of the hosted pricing page',
  kind: 'read',
  method: 'GET',
  path: '/storefront',
  permission: 'storefront:read',
  input: z.strictObject({}),
  output: z.object({
    pricing_url: z.string(),
    embed_url: z.string().describe('For a frame in your own site.'),
  }),
  run: async ({ environment }) => ({
    pricing_url: appUrl(`/pay/pricing/${environment.id}`),
    embed_url: appUrl(`/embed/pricing/${environment.id}`),
  }),
});

export const startStorefrontCheckout = defineOperation({
  name: 'storefront.start_checkout',
  summary: 'Start a checkout of a public plan for a new customer, with a publishable key',
  kind: 'write',
  method: 'POST',
  path: '/storefront/checkout_sessions',
  permission: 'storefront:write',
  input: z.strictObject({
    ...choiceFields,
    promotion_code: couponFields.promotion_code,
    ...returnFields,
    metadata: metadataField.optional().describe('It comes from a browser, so trust none of it.'),
  }),
  output: z.object({ id: z.string(), url: z.string() }),
  async run(ctx, input) {
    for (const key of [input.plan, ...(input.addons ?? []).map(({ plan }) => plan)]) {
      const { plan } = await requirePlan(ctx, key);
      if (!plan.isPublic || plan.archivedAt) throw notFound('plan', key, 'plan');
    }
    const request = {
      ...input,
      adjustable_quantities: true,
      capture: true,
      expires_in: DEFAULT_LIFE_SECONDS,
    };
    const session = await createSession(ctx, request, 'storefront');
    return { id: session.id, url: sessionUrl(session) };
  },
});

const secretOutput = z.object({ secret: z.string() });

export const getCheckoutSecret = defineOperation({
  name: 'checkout_secret.get',
  summary: 'Get the secret that signs the return address of checkouts',
  kind: 'workflow',
  method: 'GET',
  path: '/checkout_secret',
  permission: 'developers:read',
  input: z.strictObject({}),
  output: secretOutput,
  run: async (ctx) => ({ secret: await readReturnSecret(ctx) }),
});

export const rotateCheckoutSecret = defineOperation({
  name: 'checkout_secret.rotate',
  summary: 'Replace the secret that signs return addresses, at once',
  kind: 'write',
  method: 'POST',
  path: '/checkout_secret/rotate',
  permission: 'developers:write',
  input: z.strictObject({}),
  output: secretOutput,
  run: async (ctx) => ({ secret: await rotateReturnSecret(ctx) }),
});
