import { and, eq, inArray, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { events } from '@/db/schema/operations';
import { invalidRequest } from '@/lib/core/errors';
import { instantOutput, referenceField } from '@/lib/core/fields';
import type { Permission } from '@/lib/core/permissions';
import { toIso } from '@/lib/core/time';
import { customerFilter } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import type { Context } from '@/lib/operation/context';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow } from '@/lib/operation/rows';
import { describeEvent } from './describe-event';

/** By the noun of an event's type. A noun that is not here appears on no timeline. */
const NOUNS_BY_PERMISSION: [Permission, string[]][] = [
  ['customers:read', ['customer', 'contact']],
  ['subscriptions:read', ['subscription']],
  ['usage:read', ['usage', 'entity', 'grant', 'limit']],
  ['invoices:read', ['invoice', 'recurring_invoice', 'credit_note']],
  ['payments:read', ['payment', 'payment_method', 'refund', 'dispute', 'checkout_session']],
];

const entrySchema = z
  .object({
    id: z.string().describe("The event's id."),
    type: z.string(),
    sentence: z.string().describe('For people, in English. The wording may change.'),
    object: z.string().nullable().describe('The id of what it happened to.'),
    actor_name: z.string(),
    created_at: instantOutput,
  })
  .meta({ id: 'TimelineEntry' });

export type TimelineEntry = z.output<typeof entrySchema>;

/** An object's own events and those of what belongs to it, such as an invoice's payments. */
async function aboutObject(ctx: Context, id: string): Promise<SQL | undefined> {
  const own = eq(events.objectId, id);
  const customerId = (await findRow(ctx, events, own))?.customerId;
  if (!customerId) return own;
  const parents = sql`(${events.data} ->> 'subscription', ${events.data} ->> 'invoice', ${events.data} ->> 'payment')`;
  // Naming the customer keeps the search on an index.
  return and(eq(events.customerId, customerId), or(own, sql`${id} in ${parents}`));
}

export const listTimeline = defineOperation({
  name: 'timeline.list',
  summary: 'List what happened to a customer or to one object, in plain sentences',
  kind: 'read',
  method: 'GET',
  path: '/timeline',
  permission: 'customers:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    object: referenceField.optional().describe('The id of a subscription, invoice or payment.'),
  }),
  output: listOutput(entrySchema),
  async run(ctx, input) {
    if (!input.customer && !input.object) throw invalidRequest('customer', 'customer or object is required.');
    const nouns = NOUNS_BY_PERMISSION.flatMap(([permission, names]) =>
      ctx.actor.permissions.has(permission) ? names : [],
    );
    const page = await listRows(ctx, events, input, {
      where: [
        await customerFilter(ctx, events.customerId, input.customer),
        input.object === undefined ? undefined : await aboutObject(ctx, input.object),
        inArray(sql`split_part(${events.type}, '.', 1)`, nouns),
      ],
    });
    const data = page.data.map((event) => ({
      id: event.id,
      type: event.type,
      sentence: describeEvent(event),
      object: event.objectId,
      actor_name: event.actorName,
      created_at: toIso(event.createdAt),
    }));
    return { ...page, data };
  },
});
