import { and, asc, desc, sql } from 'drizzle-orm';
import { z } from 'zod';
import { rejectedUsageEvents, usageEvents } from '@/db/schema/usage';
import { instantOutput, referenceField, textField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { withOwners } from '@/lib/customers/find';
import {
  decodeCursor,
  encodeCursor,
  filterBy,
  listFields,
  listOutput,
  listRows,
  searchField,
  searchIn,
} from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { eventFilterFields, matchingEvents } from './event-filter';
import { presentUsageEvent, usageEventSchema } from '../schemas';

const { timestamp, customerId, feature, sequence, id } = usageEvents;
const ORDER = [timestamp, customerId, feature, sequence, id];
const positionSchema = z.tuple([z.iso.datetime(), referenceField, referenceField, z.int(), referenceField]);

export const listUsageEvents = defineOperation({
  name: 'usage_events.list',
  summary: 'List usage events by their timestamps',
  kind: 'read',
  method: 'GET',
  path: '/usage_events',
  permission: 'usage:read',
  input: z.strictObject({ ...listFields, ...eventFilterFields, id: referenceField.optional() }),
  output: listOutput(usageEventSchema),
  async run(ctx, input) {
    const matching = and(await matchingEvents(ctx, input), filterBy(id, input.id));
    const [direction, beyond] = input.order === 'asc' ? [asc, sql`>`] : [desc, sql`<`];
    const position = input.cursor ? decodeCursor(input.cursor, positionSchema) : undefined;
    const rows = await ctx.db
      .select()
      .from(usageEvents)
      .where(and(matching, position && sql`${ORDER} ${beyond} ${position}`))
      .orderBy(...ORDER.map((column) => direction(column)))
      .limit(input.limit + 1);
    const last = rows.length > input.limit ? rows[input.limit - 1] : undefined;
    const page = await withOwners(ctx, rows.slice(0, input.limit));
    return {
      data: page.map(([event, customer]) => presentUsageEvent(event, customer.name)),
      has_more: last !== undefined,
      next_cursor: last
        ? encodeCursor([toIso(last.timestamp), last.customerId, last.feature, last.sequence, last.id])
        : null,
      total: input.include_total ? await ctx.db.$count(usageEvents, matching) : null,
    };
  },
});

const rejectedSchema = z
  .object({
    id: z.string(),
    customer: z.string().nullable().describe('As the event named it.'),
    feature: z.string().nullable(),
    code: z.string(),
    message: z.string(),
    payload: z.string().describe('The event as JSON, cut to 2,000 characters.'),
    created_at: instantOutput,
  })
  .meta({ id: 'RejectedUsageEvent' });

export const listRejectedEvents = defineOperation({
  name: 'usage_events.list_rejected',
  summary: 'List the events that were rejected in the last 30 days, with their reasons',
  kind: 'read',
  method: 'GET',
  path: '/usage_events/rejected',
  permission: 'usage:read',
  input: z.strictObject({ ...listFields, code: textField(100).optional(), search: searchField }),
  output: listOutput(rejectedSchema),
  async run(ctx, input) {
    const { code, message, payload } = rejectedUsageEvents;
    const where = [filterBy(code, input.code), searchIn([message, payload], input.search)];
    const page = await listRows(ctx, rejectedUsageEvents, input, { where });
    return { ...page, data: page.data.map((row) => ({ ...row, created_at: toIso(row.createdAt) })) };
  },
});
