import { z } from 'zod';
import type { JsonApi } from '../http';
import { hasTimedSignature, readJson } from '../signatures';
import type { Connection, ProviderEvent } from '../types';
import { dataOf } from './api';
import { manifest } from './manifest';

const SCHEME = { separator: ';', timeKey: 'ts', signatureKey: 'h1', joiner: ':' };

const eventSchema = z.object({
  event_id: z.string(),
  event_type: z.string(),
  data: z.object({
    id: z.string(),
    origin: z.string().nullish(),
    transaction_id: z.string().nullish(),
    subscription_id: z.string().nullish(),
  }),
});
const destinationSchema = z.object({ destination: z.string(), endpoint_secret_key: z.string() });

function subjectOf({ event_type: type, data }: z.output<typeof eventSchema>): ProviderEvent['subject'] {
  const [noun] = type.split('.');
  if (noun === 'subscription') return { kind: 'subscription', reference: data.id };
  if (noun === 'adjustment' && data.transaction_id)
    return { kind: 'payment', reference: data.transaction_id };
  if (noun !== 'transaction') return null;
  const subscription = data.origin?.startsWith('subscription_') && data.subscription_id;
  return subscription
    ? { kind: 'subscription', reference: subscription }
    : { kind: 'checkout', reference: data.id };
}

export function verifyWebhook(
  { settings }: Connection,
  body: Uint8Array,
  headers: Headers,
  now: Date,
): ProviderEvent | null {
  const header = headers.get('paddle-signature');
  if (!hasTimedSignature({ header, body, secret: settings.webhook_secret, now }, SCHEME)) return null;
  // The addresses for managing a subscription have a token in them.
  const payload = readJson(body, ['management_urls']);
  const event = eventSchema.safeParse(payload).data;
  return event ? { id: event.event_id, type: event.event_type, subject: subjectOf(event), payload } : null;
}

export async function registerWebhook(api: JsonApi, url: string): Promise<Record<string, string>> {
  const known = await api.get(
    '/notification-settings?per_page=200&active=true',
    dataOf(z.array(destinationSchema)),
  );
  const wanted = {
    description: 'Billwright',
    type: 'url',
    destination: url,
    subscribed_events: manifest.webhook_events,
  };
  const destination =
    known.find((candidate) => candidate.destination === url) ??
    (await api.post('/notification-settings', dataOf(destinationSchema), wanted));
  return { webhook_secret: destination.endpoint_secret_key };
}
