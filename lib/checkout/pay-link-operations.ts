import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { checkoutSessions, type PayLink, payLinks } from '@/db/schema/checkout';
import { appUrl } from '@/lib/core/config';
import { randomToken } from '@/lib/core/crypto';
import { AppError, invalidRequest } from '@/lib/core/errors';
import {
  instantField,
  instantOutput,
  keyField,
  metadataField,
  metadataOutput,
  nameField,
  referenceField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { insertRow, newRow, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { checkCheckout, insertSession } from './create';
import { assertOneSubject, resolvePurchase } from './purchase';
import { nextPageSchema } from './pay';
import { openedId } from './payers';
import type { Routable } from './route';
import { DEFAULT_LIFE_SECONDS, purchaseFields, returnFields, sessionUrl } from './schemas';

const payLinkSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    url: z.string().describe('Each visit starts a checkout for a new customer.'),
    status: z.enum(['active', 'expired', 'deactivated']),
    plan: z.string().nullable(),
    lines: z.array(z.object({ description: z.string(), quantity: z.string(), unit_amount: z.string() })),
    currency: z.string(),
    provider: z.string().nullable(),
    success_url: z.string().nullable(),
    completed_checkouts: z.int(),
    expires_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'PayLink' });

type PayLinkView = z.output<typeof payLinkSchema>;

function statusOf(ctx: Context, { deactivatedAt, expiresAt }: PayLink): PayLinkView['status'] {
  if (deactivatedAt) return 'deactivated';
  return expiresAt && expiresAt <= ctx.now ? 'expired' : 'active';
}

async function presentLink(ctx: Context, link: PayLink): Promise<PayLinkView> {
  const { id, name, purchase, currency, provider, metadata } = link;
  const completed = [eq(checkoutSessions.payLinkId, id), eq(checkoutSessions.status, 'succeeded')];
  return {
    ...{ id, name, currency, provider, metadata },
    url: appUrl(`/pay/link/${link.token}`),
    status: statusOf(ctx, link),
    plan: purchase.kind === 'plan' ? purchase.plan : null,
    lines: purchase.kind === 'amount' ? purchase.lines : [],
    success_url: link.successUrl,
    completed_checkouts: await ctx.db.$count(checkoutSessions, visible(ctx, checkoutSessions, ...completed)),
    expires_at: toIso(link.expiresAt),
    created_at: toIso(link.createdAt),
  };
}

function toRoutable({
  purchase,
  currency,
  provider,
}: Pick<PayLink, 'purchase' | 'currency' | 'provider'>): Routable {
  return { purchase, currency, provider, customerId: null, invoiceId: null, style: null, capture: true };
}

const byId = z.strictObject({ id: referenceField });

export const createPayLink = defineOperation({
  name: 'pay_links.create',
  summary: 'Create an address at which anyone can buy a plan or pay an amount',
  kind: 'write',
  method: 'POST',
  path: '/pay_links',
  permission: 'payments:write',
  input: z.strictObject({
    name: nameField.describe('For your own list.'),
    ...purchaseFields,
    provider: keyField.optional(),
    success_url: returnFields.success_url,
    expires_at: instantField.optional(),
    metadata: metadataField.optional().describe('Copied to each of its checkouts.'),
  }),
  output: payLinkSchema,
  async run(ctx, input) {
    const { name, provider = null, success_url: successUrl, expires_at: expiresAt, metadata } = input;
    assertOneSubject(input, ['plan', 'amount', 'lines']);
    if (expiresAt && expiresAt <= ctx.now) throw invalidRequest('expires_at', 'expires_at is in the past.');
    const sold = { ...(await resolvePurchase(ctx, input)), provider };
    await checkCheckout(ctx, toRoutable(sold));
    const values = {
      ...newRow(ctx, 'plink'),
      ...sold,
      token: randomToken(),
      name,
      successUrl,
      expiresAt,
      metadata,
    };
    return presentLink(ctx, await insertRow(ctx, payLinks, values));
  },
});

export const getPayLink = defineOperation({
  name: 'pay_links.get',
  summary: 'Get a pay link',
  kind: 'read',
  method: 'GET',
  path: '/pay_links/{id}',
  permission: 'payments:read',
  input: byId,
  output: payLinkSchema,
  run: async (ctx, { id }) => presentLink(ctx, await requireRow(ctx, payLinks, id, 'pay link')),
});

export const listPayLinks = defineOperation({
  name: 'pay_links.list',
  summary: 'List pay links',
  kind: 'read',
  method: 'GET',
  path: '/pay_links',
  permission: 'payments:read',
  input: z.strictObject({ ...listFields, search: searchField }),
  output: listOutput(payLinkSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, payLinks, input, { where: [searchIn([payLinks.name], input.search)] });
    return { ...page, data: await Promise.all(page.data.map((link) => presentLink(ctx, link))) };
  },
});

export const deactivatePayLink = defineOperation({
  name: 'pay_links.deactivate',
  summary: 'Stop a pay link from starting checkouts',
  kind: 'write',
  method: 'POST',
  path: '/pay_links/{id}/deactivate',
  permission: 'payments:write',
  input: byId,
  output: payLinkSchema,
  async run(ctx, { id }) {
    const { deactivatedAt } = await requireRow(ctx, payLinks, id, 'pay link');
    return presentLink(ctx, await updateRow(ctx, payLinks, id, { deactivatedAt: deactivatedAt ?? ctx.now }));
  },
});

export const openPayLink = defineOperation({
  name: 'pay.open_link',
  summary: "Start a checkout for the pay link's offer",
  kind: 'write',
  method: 'POST',
  path: '/pay/link',
  permission: 'pay:write',
  input: z.strictObject({}),
  output: nextPageSchema,
  async run(ctx) {
    const link = await requireRow(ctx, payLinks, openedId(ctx), 'pay link');
    if (statusOf(ctx, link) !== 'active')
      throw new AppError('link_expired', 'This pay link is no longer active.');
    const { session } = await checkCheckout(ctx, toRoutable(link));
    const details = {
      source: 'pay_link',
      payLinkId: link.id,
      successUrl: link.successUrl,
      metadata: link.metadata,
    } as const;
    return { url: sessionUrl(await insertSession(ctx, session, DEFAULT_LIFE_SECONDS, details)) };
  },
});
