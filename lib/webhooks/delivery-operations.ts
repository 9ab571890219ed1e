import { eq, gte, isNotNull, lte, ne, notExists } from 'drizzle-orm';
import { z } from 'zod';
import { events } from '@/db/schema/operations';
import { webhookDeliveries } from '@/db/schema/webhooks';
import { invalidRequest } from '@/lib/core/errors';
import { instantField, referenceField } from '@/lib/core/fields';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { visible } from '@/lib/operation/rows';
import { endpointPinged } from './events';
import { lockEnabledEndpoint, requireDelivery, withAttempts } from './find';
import { typeMatches } from './patterns';
import { queueDeliveries } from './queue';
import { deliverySchema } from './schemas';

const MAX_REPLAYED = 10_000;

export const listDeliveries = defineOperation({
  name: 'webhook_deliveries.list',
  summary: 'List webhook deliveries, each with its attempts',
  kind: 'read',
  method: 'GET',
  path: '/webhook_deliveries',
  permission: 'developers:read',
  input: z.strictObject({
    ...listFields,
    endpoint: referenceField.optional(),
    event: referenceField.optional(),
    status: deliverySchema.shape.status.optional(),
  }),
  output: listOutput(deliverySchema),
  async run(ctx, input) {
    const page = await listRows(ctx, webhookDeliveries, input, {
      where: [
        filterBy(webhookDeliveries.endpointId, input.endpoint),
        filterBy(webhookDeliveries.eventId, input.event),
        filterBy(webhookDeliveries.status, input.status),
      ],
    });
    return { ...page, data: await withAttempts(ctx, page.data) };
  },
});

export const getDelivery = defineOperation({
  name: 'webhook_deliveries.get',
  summary: 'Get a webhook delivery',
  kind: 'read',
  method: 'GET',
  path: '/webhook_deliveries/{id}',
  permission: 'developers:read',
  input: z.strictObject({ id: referenceField }),
  output: deliverySchema,
  run: (ctx, { id }) => requireDelivery(ctx, id),
});

export const replayDelivery = defineOperation({
  name: 'webhook_deliveries.replay',
  summary: 'Send a delivery again, under the same id',
  kind: 'write',
  method: 'POST',
  path: '/webhook_deliveries/{id}/replay',
  permission: 'developers:write',
  input: z.strictObject({ id: referenceField }),
  output: deliverySchema,
  async run(ctx, { id }) {
    const { endpoint, event, event_type } = await requireDelivery(ctx, id);
    await queueDeliveries(ctx, await lockEnabledEndpoint(ctx, endpoint), [{ id: event, type: event_type }]);
    return requireDelivery(ctx, id);
  },
});

export const replayEvents = defineOperation({
  name: 'webhook_endpoints.replay',
  summary: 'Send an endpoint the events of a span of time',
  kind: 'write',
  method: 'POST',
  path: '/webhook_endpoints/{id}/replay',
  permission: 'developers:write',
  input: z.strictObject({
    id: referenceField,
    from: instantField.describe("By the events' timestamps. Both ends are included."),
    to: instantField.optional(),
    include_delivered: z.boolean().default(false).describe('Also send those that it has accepted.'),
  }),
  output: z.object({ queued: z.int() }),
  async run(ctx, { id, from, to, include_delivered }) {
    if (to && to < from) throw invalidRequest('to', 'to must not be before from.');
    const endpoint = await lockEnabledEndpoint(ctx, id);
    const { endpointId, eventId, status } = webhookDeliveries;
    const delivered = ctx.db
      .select()
      .from(webhookDeliveries)
      .where(
        visible(ctx, webhookDeliveries, eq(endpointId, id), eq(eventId, events.id), eq(status, 'succeeded')),
      );
    const batch = await ctx.db
      .select({ id: events.id, type: events.type })
      .from(events)
      .where(
        visible(
          ctx,
          events,
          gte(events.createdAt, from),
          to && lte(events.createdAt, to),
          typeMatches(endpoint.events),
          ne(events.type, endpointPinged.type),
          isNotNull(events.dispatchedAt),
          include_delivered ? undefined : notExists(delivered),
        ),
      )
      .orderBy(events.id)
      .limit(MAX_REPLAYED + 1);
    if (batch.length > MAX_REPLAYED) {
      const message = `That span holds more than ${MAX_REPLAYED.toLocaleString('en')} events.`;
      throw invalidRequest('from', message, 'Replay a shorter span at a time.');
    }
    await queueDeliveries(ctx, endpoint, batch);
    return { queued: batch.length };
  },
});
