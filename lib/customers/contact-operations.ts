import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Contact, contacts } from '@/db/schema/customers';
import { AppError, notFound } from '@/lib/core/errors';
import { emailField, metadataField, nameField, referenceField } from '@/lib/core/fields';
import { moveToBin } from '@/lib/operation/bin';
import type { TransactionContext } from '@/lib/operation/context';
import { emit, type EventType } from '@/lib/operation/events';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { contactCreated, contactDeleted, contactUpdated } from './events';
import { lockCustomer, requireCustomer } from './find';
import { contactSchema, type ContactView, customerReference, presentContact } from './schemas';

const contactFields = {
  name: nameField.nullish(),
  role: z.enum(['owner', 'viewer']).optional().describe('An owner changes and pays; a viewer only reads.'),
  receives_email: z.boolean().optional().describe('Whether billing e-mail is copied to them.'),
  metadata: metadataField.optional(),
};

const contactPath = { customer: customerReference, id: referenceField };

/** Under the customer's lock, so that no event can name a contact after an erasure. */
async function lockContact(
  ctx: TransactionContext,
  path: { customer: string; id: string },
): Promise<Contact> {
  const customer = await lockCustomer(ctx, path.customer);
  const contact = await findRow(
    ctx,
    contacts,
    eq(contacts.customerId, customer.id),
    eq(contacts.id, path.id),
  );
  if (!contact) throw notFound('contact', path.id);
  return contact;
}

async function announce(
  ctx: TransactionContext,
  event: EventType<typeof contactSchema>,
  contact: Contact,
): Promise<ContactView> {
  const view = presentContact(contact);
  await emit(ctx, event, view, contact.customerId);
  return view;
}

export const createContact = defineOperation({
  name: 'contacts.create',
  summary: 'Add a contact to a customer',
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/contacts',
  permission: 'customers:write',
  input: z.strictObject({ customer: customerReference, email: emailField, ...contactFields }),
  output: contactSchema,
  async run(ctx, { customer, receives_email, role = 'viewer', ...fields }) {
    const { id: customerId } = await lockCustomer(ctx, customer);
    const sameEmail = sql`lower(${contacts.email}) = lower(${fields.email})`;
    if (await findRow(ctx, contacts, eq(contacts.customerId, customerId), sameEmail)) {
      throw new AppError('already_exists', `${fields.email} is already a contact.`, { param: 'email' });
    }
    const values = { ...newRow(ctx, 'con'), ...fields, customerId, role, receivesEmail: receives_email };
    return announce(ctx, contactCreated, await insertRow(ctx, contacts, values));
  },
});

export const listContacts = defineOperation({
  name: 'contacts.list',
  summary: "List a customer's contacts",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/contacts',
  permission: 'customers:read',
  input: z.strictObject({ customer: customerReference, ...listFields }),
  output: listOutput(contactSchema),
  async run(ctx, input) {
    const customer = await requireCustomer(ctx, input.customer);
    const page = await listRows(ctx, contacts, input, { where: [eq(contacts.customerId, customer.id)] });
    return { ...page, data: page.data.map(presentContact) };
  },
});

export const updateContact = defineOperation({
  name: 'contacts.update',
  summary: 'Change a contact',
  kind: 'write',
  method: 'PATCH',
  path: '/customers/{customer}/contacts/{id}',
  permission: 'customers:write',
  input: z.strictObject({ ...contactPath, ...contactFields }),
  output: contactSchema,
  async run(ctx, { customer, id, receives_email, ...changes }) {
    await lockContact(ctx, { customer, id });
    const contact = await updateRow(ctx, contacts, id, { ...changes, receivesEmail: receives_email });
    return announce(ctx, contactUpdated, contact);
  },
});

export const deleteContact = defineOperation({
  name: 'contacts.delete',
  summary: 'Remove a contact, and their access to the portal',
  kind: 'write',
  method: 'DELETE',
  path: '/customers/{customer}/contacts/{id}',
  permission: 'customers:write',
  input: z.strictObject(contactPath),
  output: contactSchema,
  async run(ctx, input) {
    const contact = await lockContact(ctx, input);
    await moveToBin(ctx, 'contact', { ...contact, name: contact.name ?? contact.email });
    return announce(ctx, contactDeleted, contact);
  },
});
