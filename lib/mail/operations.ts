import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { EMAIL_STATUSES, emails } from '@/db/schema/mail';
import { invalidState, notFound } from '@/lib/core/errors';
import { referenceField } from '@/lib/core/fields';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow, updateRow, visible } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { scheduleDelivery, sendsMail } from './queue';
import { renderMail } from './render';
import { contentOf, emailBodySchema, emailSchema, presentEmail } from './schemas';

export const listEmails = defineOperation({
  name: 'emails.list',
  summary: 'List the e-mails in the outbox',
  kind: 'read',
  method: 'GET',
  path: '/emails',
  permission: 'customers:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe('Part of the address or the subject.'),
    customer: referenceField.optional().describe("A customer's id."),
    kind: referenceField.optional(),
    status: z.enum(EMAIL_STATUSES).optional(),
  }),
  output: listOutput(emailSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, emails, input, {
      where: [
        searchIn([emails.recipient, emails.subject], input.search),
        filterBy(emails.customerId, input.customer),
        filterBy(emails.kind, input.kind),
        filterBy(emails.status, input.status),
      ],
    });
    return { ...page, data: page.data.map(presentEmail) };
  },
});

export const getEmail = defineOperation({
  name: 'emails.get',
  summary: 'Get an e-mail, with its body',
  kind: 'read',
  method: 'GET',
  path: '/emails/{id}',
  permission: 'customers:read',
  input: z.strictObject({ id: referenceField }),
  output: emailSchema.extend({
    body: emailBodySchema
      .nullable()
      .describe('Null when it holds a sign-in link and the caller lacks customers:write.'),
  }),
  async run(ctx, { id }) {
    const email = await requireRow(ctx, emails, id, 'e-mail');
    if (email.sealedUrl && !ctx.actor.permissions.has('customers:write'))
      return { ...presentEmail(email), body: null };
    const seller = await requireSeller(ctx, email.sellerId);
    return { ...presentEmail(email), body: await renderMail(seller, contentOf(email), email.locale) };
  },
});

export const retryEmail = defineOperation({
  name: 'emails.retry',
  summary: 'Send an e-mail that is held, waiting or failed, now',
  kind: 'write',
  method: 'POST',
  path: '/emails/{id}/retry',
  permission: 'customers:write',
  input: z.strictObject({ id: referenceField }),
  output: emailSchema,
  async run(ctx, { id }) {
    const [email] = await ctx.db
      .select()
      .from(emails)
      .where(visible(ctx, emails, eq(emails.id, id)))
      .for('update');
    if (!email) throw notFound('e-mail', id);
    if (email.status === 'sent') throw invalidState('This e-mail is already sent.', 'Nothing is left to do.');
    if (ctx.environment.mode === 'sandbox')
      throw invalidState("A sandbox's e-mail is never sent.", 'Read it in the outbox.');
    if (!sendsMail(ctx))
      throw invalidState('There is no mail server.', 'Set SMTP_URL, and start Billwright again.');
    await scheduleDelivery(ctx, id);
    return presentEmail(await updateRow(ctx, emails, id, { status: 'queued', attempts: 0 }));
  },
});
