import { z } from 'zod';
import { events } from '@/db/schema/operations';
import { webhookDeliveries, webhookEndpoints } from '@/db/schema/webhooks';
import { config } from '@/lib/core/config';
import { encrypt } from '@/lib/core/crypto';
import { invalidRequest } from '@/lib/core/errors';
import { referenceField } from '@/lib/core/fields';
import { addMilliseconds, HOUR_MS, wallClock } from '@/lib/core/time';
import { moveToBin } from '@/lib/operation/bin';
import { inTransaction } from '@/lib/operation/context';
import { definedEvents } from '@/lib/operation/events';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import { refuseUrl } from './address-guard';
import { attemptDelivery, claimEnd } from './deliver';
import { assertRoomForEndpoint } from './endpoint-limit';
import { endpointPinged } from './events';
import { lockEndpoint, requireDelivery } from './find';
import { matchesPattern } from './patterns';
import { abandonDeliveries, newDelivery } from './queue';
import { MAX_ATTEMPTS } from './retry-schedule';
import {
  deliverySchema,
  endpointInput,
  endpointSchema,
  endpointWithSecretSchema,
  presentEndpoint,
} from './schemas';
import { newSigningSecret } from './signing';

const DEFAULT_TIMEOUT_SECONDS = 15;

const byId = z.strictObject({ id: referenceField });

function checkTarget({ url, events: patterns = [] }: { url?: string; events?: string[] }): void {
  const refusal = url && refuseUrl(url, config().ALLOW_PRIVATE_WEBHOOKS);
  if (refusal) {
    const fix = 'Use a public https address. For your own network, set ALLOW_PRIVATE_WEBHOOKS=true.';
    throw invalidRequest('url', `url ${refusal}.`, fix);
  }
  const types = [...definedEvents.keys()];
  const unknown = patterns.find((pattern) => !types.some((type) => matchesPattern(pattern, type)));
  if (unknown) {
    throw invalidRequest('events', `No event type matches "${unknown}".`, 'GET /event_types lists them.');
  }
}

export const createEndpoint = defineOperation({
  name: 'webhook_endpoints.create',
  summary: 'Create a webhook endpoint',
  kind: 'write',
  method: 'POST',
  path: '/webhook_endpoints',
  permission: 'developers:write',
  input: endpointInput,
  output: endpointWithSecretSchema,
  async run(ctx, { timeout_seconds, max_attempts, ...fields }) {
    checkTarget(fields);
    await assertRoomForEndpoint(ctx);
    const secret = newSigningSecret();
    const endpoint = await insertRow(ctx, webhookEndpoints, {
      ...newRow(ctx, 'whe'),
      ...fields,
      createdAt: wallClock(),
      timeoutSeconds: timeout_seconds ?? DEFAULT_TIMEOUT_SECONDS,
      maxAttempts: max_attempts ?? MAX_ATTEMPTS,
      secret: encrypt(secret),
    });
    return { ...presentEndpoint(endpoint), secret };
  },
});

export const listEndpoints = defineOperation({
  name: 'webhook_endpoints.list',
  summary: 'List webhook endpoints',
  kind: 'read',
  method: 'GET',
  path: '/webhook_endpoints',
  permission: 'developers:read',
  input: z.strictObject(listFields),
  output: listOutput(endpointSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, webhookEndpoints, input);
    return { ...page, data: page.data.map(presentEndpoint) };
  },
});

export const getEndpoint = defineOperation({
  name: 'webhook_endpoints.get',
  summary: 'Get a webhook endpoint',
  kind: 'read',
  method: 'GET',
  path: '/webhook_endpoints/{id}',
  permission: 'developers:read',
  input: byId,
  output: endpointSchema,
  run: async (ctx, { id }) =>
    presentEndpoint(await requireRow(ctx, webhookEndpoints, id, 'webhook endpoint')),
});

const FRESH_START = { disabledReason: null, failingSince: null, failuresInARow: 0 };

export const updateEndpoint = defineOperation({
  name: 'webhook_endpoints.update',
  summary: 'Change, disable or enable a webhook endpoint',
  kind: 'write',
  method: 'PATCH',
  path: '/webhook_endpoints/{id}',
  permission: 'developers:write',
  input: endpointInput
    .partial()
    .extend({ id: referenceField, status: endpointSchema.shape.status.optional() }),
  output: endpointSchema,
  async run(ctx, { id, status, timeout_seconds, max_attempts, ...fields }) {
    checkTarget(fields);
    const { disabledReason } = await lockEndpoint(ctx, id);
    if (status === 'disabled') await abandonDeliveries(ctx, id);
    const endpoint = await updateRow(ctx, webhookEndpoints, id, {
      ...fields,
      timeoutSeconds: timeout_seconds,
      maxAttempts: max_attempts,
      ...(status === 'disabled' && { disabledReason: 'manual' }),
      ...(status === 'enabled' && disabledReason && FRESH_START),
    });
    return presentEndpoint(endpoint);
  },
});

export const deleteEndpoint = defineOperation({
  name: 'webhook_endpoints.delete',
  summary: 'Move a webhook endpoint to the bin, and delete its deliveries',
  kind: 'write',
  method: 'DELETE',
  path: '/webhook_endpoints/{id}',
  permission: 'developers:write',
  input: byId,
  output: endpointSchema,
  async run(ctx, { id }) {
    const endpoint = await lockEndpoint(ctx, id);
    // More people see the bin than the endpoints, and the rest of an address may hold a token.
    await moveToBin(ctx, 'webhook_endpoint', {
      id,
      name: endpoint.description || new URL(endpoint.url).host,
    });
    return presentEndpoint(endpoint);
  },
});

export const rotateEndpointSecret = defineOperation({
  name: 'webhook_endpoints.rotate_secret',
  summary: "Replace an endpoint's signing secret",
  kind: 'write',
  method: 'POST',
  path: '/webhook_endpoints/{id}/rotate_secret',
  permission: 'developers:write',
  input: byId.extend({
    overlap_hours: z.int().min(0).max(168).default(24).describe('How long the old secret signs as well.'),
  }),
  output: endpointWithSecretSchema,
  async run(ctx, { id, overlap_hours }) {
    const { secret: previousSecret } = await lockEndpoint(ctx, id);
    const secret = newSigningSecret();
    const endpoint = await updateRow(ctx, webhookEndpoints, id, {
      secret: encrypt(secret),
      previousSecret,
      previousSecretExpiresAt: addMilliseconds(wallClock(), overlap_hours * HOUR_MS),
    });
    return { ...presentEndpoint(endpoint), secret };
  },
});

export const pingEndpoint = defineOperation({
  name: 'webhook_endpoints.ping',
  summary: 'Send a test event now, and answer with what came of it',
  kind: 'workflow',
  method: 'POST',
  path: '/webhook_endpoints/{id}/ping',
  permission: 'developers:write',
  input: byId,
  output: deliverySchema,
  async run(ctx, { id }) {
    const { endpoint, delivery } = await inTransaction(ctx, async (tx) => {
      const endpoint = await lockEndpoint(tx, id);
      const event = await insertRow(tx, events, {
        ...newRow(tx, 'evt'),
        type: endpointPinged.type,
        objectId: id,
        actorName: tx.actor.name,
        data: presentEndpoint(endpoint),
        // Kept from the outbox, so that no other endpoint gets it.
        dispatchedAt: wallClock(),
      });
      const claimed = { ...newDelivery(tx, endpoint, event), nextAttemptAt: claimEnd() };
      return { endpoint, delivery: await insertRow(tx, webhookDeliveries, claimed) };
    });
    await attemptDelivery(ctx, endpoint, delivery);
    return requireDelivery(ctx, delivery.id);
  },
});
