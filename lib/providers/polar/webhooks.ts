import { z } from 'zod';
import { equalInConstantTime } from '@/lib/core/crypto';
import type { JsonApi } from '../http';
import { hmac, isRecent, readJson } from '../signatures';
import type { Connection, ProviderEvent } from '../types';
import { API_VERSION, listAll } from './api';
import { manifest } from './manifest';

const related = z.string().nullish();
const eventSchema = z.object({
  type: z.string(),
  data: z.object({ id: z.string(), order_id: related, subscription_id: related, checkout_id: related }),
});
const endpointSchema = z.object({ url: z.string(), secret: z.string(), enabled: z.boolean() });

/** Polar has signed with the secret's own bytes, and with its decoding as Standard Webhooks asks. */
function keysOf(secret: string): (string | Buffer)[] {
  const decoded = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
  return decoded.length >= 16 ? [secret, decoded] : [secret];
}

function subjectOf({ type, data }: z.output<typeof eventSchema>): ProviderEvent['subject'] {
  const [noun] = type.split('.');
  if (noun === 'checkout' || noun === 'subscription') return { kind: noun, reference: data.id };
  if (noun === 'refund' && data.order_id) return { kind: 'payment', reference: data.order_id };
  if (noun !== 'order') return null;
  if (type !== 'order.paid') return { kind: 'payment', reference: data.id };
  if (data.checkout_id) return { kind: 'checkout', reference: data.checkout_id };
  if (data.subscription_id) return { kind: 'subscription', reference: data.subscription_id };
  return { kind: 'payment', reference: data.id };
}

export function verifyWebhook(
  { settings }: Connection,
  body: Uint8Array,
  headers: Headers,
  now: Date,
): ProviderEvent | null {
  const [id, time] = [headers.get('webhook-id'), headers.get('webhook-timestamp')];
  if (!id || !settings.webhook_secret || !isRecent(time, now)) return null;
  const given = headers.get('webhook-signature')?.split(' ') ?? [];
  const expected = keysOf(settings.webhook_secret).map(
    (key) => `v1,${hmac(key, `${id}.${time}.`, body).toString('base64')}`,
  );
  if (!given.some((signature) => expected.some((right) => equalInConstantTime(signature, right))))
    return null;

  // A checkout's address has its client secret in it.
  const payload = readJson(body, ['client_secret', 'url']);
  const event = eventSchema.safeParse(payload).data;
  return event ? { id, type: event.type, subject: subjectOf(event), payload } : null;
}

export async function registerWebhook(api: JsonApi, url: string): Promise<Record<string, string>> {
  const known = await listAll(api, '/v1/webhooks/endpoints', {}, endpointSchema);
  const wanted = { url, format: 'raw', api_version: API_VERSION, events: manifest.webhook_events };
  const endpoint =
    known.find((candidate) => candidate.url === url && candidate.enabled) ??
    (await api.post('/v1/webhooks/endpoints', endpointSchema, wanted));
  return { webhook_secret: endpoint.secret };
}
