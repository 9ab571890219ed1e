import { z } from 'zod';
import type { EventRow } from '@/db/schema/operations';
import {
  DELIVERY_STATUSES,
  DISABLED_REASONS,
  type WebhookAttempt,
  type WebhookDelivery,
  type WebhookEndpoint,
} from '@/db/schema/webhooks';
import { instantOutput, metadataField, metadataOutput, textField, urlField } from '@/lib/core/fields';
import { PATTERN_SYNTAX } from './patterns';
import { MAX_ATTEMPTS, MAX_TIMEOUT_SECONDS } from './retry-schedule';
import { overlapEnd } from './signing';

export const patternField = z
  .string()
  .max(100)
  .regex(PATTERN_SYNTAX, 'must be an event type such as invoice.paid, or invoice.* or *');

export const endpointInput = z.strictObject({
  url: urlField.transform((url) => new URL(url).href),
  events: z.array(patternField).min(1).max(200).describe('Types such as invoice.paid, invoice.* or *.'),
  description: textField(500).nullish(),
  timeout_seconds: z.int().min(1).max(MAX_TIMEOUT_SECONDS).optional().describe('15 at first.'),
  max_attempts: z
    .int()
    .min(1)
    .max(MAX_ATTEMPTS)
    .optional()
    .describe(`${MAX_ATTEMPTS} at first, which lasts three days.`),
  metadata: metadataField.optional(),
});

export const endpointSchema = z
  .object({
    id: z.string(),
    url: z.string(),
    description: z.string().nullable(),
    events: z.array(z.string()),
    status: z.enum(['enabled', 'disabled']),
    disabled_reason: z.enum(DISABLED_REASONS).nullable(),
    failing_since: instantOutput.nullable(),
    timeout_seconds: z.int(),
    max_attempts: z.int(),
    previous_secret_expires_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'WebhookEndpoint' });
export type EndpointView = z.output<typeof endpointSchema>;

export const endpointWithSecretSchema = endpointSchema.extend({
  secret: z.string().describe('Signs the deliveries. It is shown this once.'),
});

export function presentEndpoint(endpoint: WebhookEndpoint): EndpointView {
  return {
    id: endpoint.id,
    url: endpoint.url,
    description: endpoint.description,
    events: endpoint.events,
    status: endpoint.disabledReason ? 'disabled' : 'enabled',
    disabled_reason: endpoint.disabledReason,
    failing_since: endpoint.failingSince?.toISOString() ?? null,
    timeout_seconds: endpoint.timeoutSeconds,
    max_attempts: endpoint.maxAttempts,
    previous_secret_expires_at: overlapEnd(endpoint)?.toISOString() ?? null,
    metadata: endpoint.metadata,
    created_at: endpoint.createdAt.toISOString(),
  };
}

const attemptSchema = z.object({
  id: z.string(),
  response_status: z.int().nullable(),
  response_body: z.string().nullable().describe('Its first 2,000 bytes.'),
  error: z.string().nullable().describe('Why there was no answer.'),
  duration_ms: z.int(),
  created_at: instantOutput,
});

export const deliverySchema = z
  .object({
    id: z.string(),
    endpoint: z.string(),
    event: z.string(),
    event_type: z.string(),
    status: z.enum(DELIVERY_STATUSES),
    next_attempt_at: instantOutput.nullable(),
    attempts: z.array(attemptSchema).describe('Oldest first.'),
    created_at: instantOutput,
  })
  .meta({ id: 'WebhookDelivery' });
export type DeliveryView = z.output<typeof deliverySchema>;

export function presentDelivery(delivery: WebhookDelivery, attempts: WebhookAttempt[]): DeliveryView {
  return {
    id: delivery.id,
    endpoint: delivery.endpointId,
    event: delivery.eventId,
    event_type: delivery.eventType,
    status: delivery.status,
    next_attempt_at: delivery.nextAttemptAt?.toISOString() ?? null,
    attempts: attempts
      .filter(({ deliveryId }) => deliveryId === delivery.id)
      .map((attempt) => ({
        id: attempt.id,
        response_status: attempt.responseStatus,
        response_body: attempt.responseBody,
        error: attempt.error,
        duration_ms: attempt.durationMs,
        created_at: attempt.createdAt.toISOString(),
      })),
    created_at: delivery.createdAt.toISOString(),
  };
}

export const eventSchema = z
  .object({
    id: z.string(),
    type: z.string(),
    timestamp: instantOutput.describe("When it happened, by the environment's clock."),
    data: z.record(z.string(), z.unknown()).describe('The object as the API showed it then.'),
  })
  .meta({ id: 'RecordedEvent' });
export type EventView = z.output<typeof eventSchema>;

/** Also the body of a delivery. */
export function presentEvent({ id, type, createdAt, data }: EventRow): EventView {
  return { id, type, timestamp: createdAt.toISOString(), data };
}
