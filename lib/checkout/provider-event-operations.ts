import { z } from 'zod';
import { PROVIDER_EVENT_STATUSES, providerEvents, type StoredProviderEvent } from '@/db/schema/payments';
import { instantOutput, keyField, referenceField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow } from '@/lib/operation/rows';
import { processProviderEvent } from './provider-events';

const providerEventSchema = z
  .object({
    id: z.string(),
    provider: z.string(),
    provider_event_id: z.string(),
    type: z.string(),
    subject: z.string().nullable().describe("The provider's id for what it is about."),
    status: z.enum(PROVIDER_EVENT_STATUSES),
    attempts: z.int(),
    message: z.string().nullable(),
    received_at: instantOutput,
    processed_at: instantOutput.nullable(),
  })
  .meta({ id: 'ProviderEvent' });

function presentEvent(event: StoredProviderEvent): z.output<typeof providerEventSchema> {
  const { id, provider, type, status, attempts, message } = event;
  return {
    ...{ id, provider, type, status, attempts, message },
    provider_event_id: event.providerEventId,
    subject: event.subjectReference,
    received_at: toIso(event.createdAt),
    processed_at: toIso(event.processedAt),
  };
}

const byId = z.strictObject({ id: referenceField });

export const listProviderEvents = defineOperation({
  name: 'provider_events.list',
  summary: 'List the webhooks received from payment providers',
  kind: 'read',
  method: 'GET',
  path: '/provider_events',
  permission: 'payments:read',
  input: z.strictObject({
    ...listFields,
    provider: keyField.optional(),
    status: z.enum(PROVIDER_EVENT_STATUSES).optional(),
    search: searchField.describe("Part of its type, or of the provider's id for it or its subject."),
  }),
  output: listOutput(providerEventSchema),
  async run(ctx, input) {
    const { provider, status, type, providerEventId, subjectReference } = providerEvents;
    const page = await listRows(ctx, providerEvents, input, {
      where: [
        filterBy(provider, input.provider),
        filterBy(status, input.status),
        searchIn([type, providerEventId, subjectReference], input.search),
      ],
    });
    return { ...page, data: page.data.map(presentEvent) };
  },
});

export const getProviderEvent = defineOperation({
  name: 'provider_events.get',
  summary: "Get a provider's webhook, with its body",
  kind: 'read',
  method: 'GET',
  path: '/provider_events/{id}',
  permission: 'developers:read',
  input: byId,
  output: providerEventSchema.extend({ payload: z.string().describe('JSON, as text.') }),
  async run(ctx, { id }) {
    const event = await requireRow(ctx, providerEvents, id, 'provider event');
    return { ...presentEvent(event), payload: event.payload };
  },
});

export const replayProviderEvent = defineOperation({
  name: 'provider_events.replay',
  summary: "Process a provider's webhook again, which is always safe",
  kind: 'workflow',
  method: 'POST',
  path: '/provider_events/{id}/replay',
  permission: 'payments:write',
  input: byId,
  output: providerEventSchema,
  async run(ctx, { id }) {
    return presentEvent(
      await processProviderEvent(ctx, await requireRow(ctx, providerEvents, id, 'provider event')),
    );
  },
});
