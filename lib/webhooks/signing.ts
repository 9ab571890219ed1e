import { randomBytes } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import type { WebhookEndpoint } from '@/db/schema/webhooks';
import { decrypt } from '@/lib/core/crypto';
import { SECOND_MS, wallClock } from '@/lib/core/time';

export function newSigningSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}

export function overlapEnd({ previousSecretExpiresAt: end }: WebhookEndpoint): Date | null {
  return end && end > wallClock() ? end : null;
}

/** The Standard Webhooks headers, with a signature for each secret in force. */
export function signedHeaders(endpoint: WebhookEndpoint, id: string, body: string): Record<string, string> {
  const now = wallClock();
  const secrets = [endpoint.secret];
  if (endpoint.previousSecret && overlapEnd(endpoint)) secrets.push(endpoint.previousSecret);
  return {
    'content-type': 'application/json',
    'user-agent': 'Billwright-Webhooks',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / SECOND_MS)),
    'webhook-signature': secrets.map((secret) => new Webhook(decrypt(secret)).sign(id, now, body)).join(' '),
  };
}
