import { gte, lte } from 'drizzle-orm';
import { z } from 'zod';
import { events } from '@/db/schema/operations';
import { instantField, referenceField } from '@/lib/core/fields';
import { requireCustomer } from '@/lib/customers/find';
import { definedEvents } from '@/lib/operation/events';
import { filterBy, listFields, listOutput, listRows, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow } from '@/lib/operation/rows';
import { typeMatches } from './patterns';
import { eventSchema, patternField, presentEvent } from './schemas';

export const listEvents = defineOperation({
  name: 'events.list',
  summary: 'List past events',
  kind: 'read',
  method: 'GET',
  path: '/events',
  permission: 'developers:read',
  input: z.strictObject({
    ...listFields,
    type: patternField.optional().describe('Such as invoice.paid or invoice.*.'),
    customer: referenceField.optional(),
    object: referenceField.optional().describe('The id of what the event is about.'),
    from: instantField.optional(),
    to: instantField.optional(),
  }),
  output: listOutput(eventSchema),
  async run(ctx, input) {
    const customer = input.customer ? await requireCustomer(ctx, input.customer) : undefined;
    const page = await listRows(ctx, events, input, {
      where: [
        input.type ? typeMatches([input.type]) : undefined,
        filterBy(events.customerId, customer?.id),
        filterBy(events.objectId, input.object),
        input.from && gte(events.createdAt, input.from),
        input.to && lte(events.createdAt, input.to),
      ],
    });
    return { ...page, data: page.data.map(presentEvent) };
  },
});

export const getEvent = defineOperation({
  name: 'events.get',
  summary: 'Get an event',
  kind: 'read',
  method: 'GET',
  path: '/events/{id}',
  permission: 'developers:read',
  input: z.strictObject({ id: referenceField }),
  output: eventSchema,
  run: async (ctx, { id }) => presentEvent(await requireRow(ctx, events, id, 'event')),
});

export const listEventTypes = defineOperation({
  name: 'event_types.list',
  summary: 'List the types of event',
  kind: 'read',
  method: 'GET',
  path: '/event_types',
  permission: 'developers:read',
  input: z.strictObject({}),
  output: listOutput(z.object({ type: z.string(), description: z.string() })),
  async run() {
    const types = [...definedEvents.values()].map(({ type, description }) => ({ type, description }));
    return wholeList(types.toSorted((first, second) => first.type.localeCompare(second.type)));
  },
});
