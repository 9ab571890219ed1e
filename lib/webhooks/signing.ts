import { randomBytes } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import type { WebhookEndpoint } from '@/db/schema/webhooks';
import { tryDecrypt } from '@/lib/core/crypto';
import { SECOND_MS, wallClock } from '@/lib/core/time';

export function newSigningSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}

export function overlapEnd({ previousSecretExpiresAt: end }: WebhookEndpoint): Date | null {
  return end && end > wallClock() ? end : null;
}

/** The Standard Webhooks headers, with a signature for each secret in force. Null if its secret cannot be read. */
export function signedHeaders(
  endpoint: WebhookEndpoint,
  id: string,
  body: string,
): Record<string, string> | null {
  const now = wallClock();
  const current = tryDecrypt(endpoint.secret);
  if (!current) return null;
  const previous = endpoint.previousSecret && overlapEnd(endpoint) && tryDecrypt(endpoint.previousSecret);
  const secrets = previous ? [current, previous] : [current];
  return {
    'content-type': 'application/json',
    'user-agent': 'Billwright-Webhooks',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / SECOND_MS)),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, now, body)).join(' '),
  };
}
