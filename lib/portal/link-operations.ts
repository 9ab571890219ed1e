import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type Contact, contacts, type Customer } from '@/db/schema/customers';
import { notFound } from '@/lib/core/errors';
import { instantOutput, referenceField, urlField } from '@/lib/core/fields';
import { DAY_MS, SECOND_MS, toIso } from '@/lib/core/time';
import { requireCustomer } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { findRow } from '@/lib/operation/rows';
import { createPortalLink, LINK_LIFE_MS } from './links';
import { sendPortalLink } from './send-link';

const holderFields = {
  customer: customerReference,
  contact: referenceField
    .optional()
    .describe("A contact's id, to enter in their role. Without one, as an owner."),
};

async function findHolder(
  ctx: Context,
  input: { customer: string; contact?: string },
): Promise<{ customer: Customer; contact?: Contact }> {
  const customer = await requireCustomer(ctx, input.customer);
  if (input.contact === undefined) return { customer };
  const contact = await findRow(
    ctx,
    contacts,
    eq(contacts.customerId, customer.id),
    eq(contacts.id, input.contact),
  );
  if (!contact) throw notFound('contact', input.contact, 'contact');
  return { customer, contact };
}

export const createLink = defineOperation({
  name: 'portal_links.create',
  summary: 'Make a short-lived link that signs a customer in to their portal',
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/portal_links',
  permission: 'customers:write',
  input: z.strictObject({
    ...holderFields,
    expires_in: z
      .int()
      .min(1)
      .max((7 * DAY_MS) / SECOND_MS)
      .default(LINK_LIFE_MS / SECOND_MS)
      .describe('In seconds.'),
    return_url: urlField.optional().describe('Where the portal links back to.'),
  }),
  output: z.object({ customer: z.string(), url: z.string(), expires_at: instantOutput }),
  async run(ctx, input) {
    const { customer, contact } = await findHolder(ctx, input);
    const holder = { customerId: customer.id, contactId: contact?.id, returnUrl: input.return_url };
    const { url, expiresAt } = await createPortalLink(ctx, holder, input.expires_in * SECOND_MS);
    return { customer: customer.id, url, expires_at: toIso(expiresAt) };
  },
});

export const sendLink = defineOperation({
  name: 'portal_links.send',
  summary: 'E-mail a portal link to a customer or one of their contacts',
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/portal_links/send',
  permission: 'customers:write',
  input: z.strictObject(holderFields),
  output: z.object({ customer: z.string(), sent_to: z.string() }),
  async run(ctx, input) {
    const { customer, contact } = await findHolder(ctx, input);
    return { customer: customer.id, sent_to: await sendPortalLink(ctx, customer, contact) };
  },
});
