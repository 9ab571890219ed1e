import Stripe from 'stripe';
import { z } from 'zod';
import { hasTimedSignature, readJson } from '../signatures';
import type { Connection, ProviderEvent } from '../types';
import { WEBHOOK_EVENTS } from './manifest';

const objectSchema = z.object({
  id: z.string().optional(),
  object: z.string(),
  payment_intent: z.string().nullish(),
  parent: z
    .object({ subscription_details: z.object({ subscription: z.string() }).nullish() })
    .nullish()
    .catch(null),
});
const eventSchema = z.object({ id: z.string(), type: z.string(), data: z.object({ object: objectSchema }) });

function subjectOf(object: z.output<typeof objectSchema>): ProviderEvent['subject'] {
  const subscription = object.parent?.subscription_details?.subscription;
  if (subscription) return { kind: 'subscription', reference: subscription };
  if (!object.id) return null;
  if (object.object === 'checkout.session') return { kind: 'checkout', reference: object.id };
  if (object.object === 'subscription') return { kind: 'subscription', reference: object.id };
  if (object.object === 'payment_intent') return { kind: 'payment', reference: object.id };
  return object.payment_intent ? { kind: 'payment', reference: object.payment_intent } : null;
}

export function verifyWebhook(
  { settings }: Connection,
  body: Uint8Array,
  headers: Headers,
  now: Date,
): ProviderEvent | null {
  const header = headers.get('stripe-signature');
  if (!hasTimedSignature({ header, body, secret: settings.webhook_secret, now })) return null;
  const payload = readJson(body, ['client_secret']);
  const event = eventSchema.safeParse(payload).data;
  return event ? { id: event.id, type: event.type, subject: subjectOf(event.data.object), payload } : null;
}

/** A secret is shown only once, so an earlier endpoint for the same address is replaced. */
export async function registerWebhook(stripe: Stripe, url: string): Promise<Record<string, string>> {
  const earlier = await stripe.v1.webhookEndpoints.list({ limit: 100 });
  const { secret } = await stripe.v1.webhookEndpoints.create({
    url,
    enabled_events: [...WEBHOOK_EVENTS],
    api_version: Stripe.API_VERSION,
  });
  if (!secret) throw new Error('Stripe gave no signing secret for the webhook.');
  for (const endpoint of earlier.data) {
    if (endpoint.url === url) await stripe.v1.webhookEndpoints.del(endpoint.id);
  }
  return { webhook_secret: secret };
}
