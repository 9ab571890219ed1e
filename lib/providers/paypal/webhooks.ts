import { z } from 'zod';
import { HttpRefusal, type JsonApi, path, unlessMissing } from '../http';
import { readJson } from '../signatures';
import type { Connection, ProviderEvent } from '../types';
import { linksSchema } from './api';
import { manifest } from './manifest';

const ofOrder = z.object({ order_id: z.string().optional() }).optional();
const relatedSchema = z.object({ supplementary_data: z.object({ related_ids: ofOrder }).optional() });
const eventSchema = z.object({
  id: z.string(),
  event_type: z.string(),
  resource: relatedSchema.extend({
    id: z.string().optional(),
    links: linksSchema,
    metadata: ofOrder,
    disputed_transactions: z.array(z.object({ seller_transaction_id: z.string().optional() })).default([]),
  }),
});

const SIGNATURE_FIELDS = [
  'transmission_id',
  'transmission_time',
  'transmission_sig',
  'cert_url',
  'auth_algo',
];

export const webhookListSchema = z.object({
  webhooks: z.array(z.object({ id: z.string(), url: z.string() })).default([]),
});

/** PayPal is asked, because checking here would mean fetching a certificate from where the sender says. */
async function isGenuine(
  api: JsonApi,
  webhookId: string,
  body: Uint8Array,
  headers: Headers,
): Promise<boolean> {
  const fields = SIGNATURE_FIELDS.map((name) => [name, headers.get(`paypal-${name.replace('_', '-')}`)]);
  if (fields.some(([, value]) => !value)) return false;
  // The event, known by now to be one JSON object, goes back byte for byte: written out again, it would not match.
  const opening = JSON.stringify({ ...Object.fromEntries(fields), webhook_id: webhookId }).slice(0, -1);
  const question = `${opening},"webhook_event":${new TextDecoder().decode(body)}}`;
  try {
    const answer = z.object({ verification_status: z.string() });
    return (
      (await api.post('/v1/notifications/verify-webhook-signature', answer, question)).verification_status ===
      'SUCCESS'
    );
  } catch (error) {
    if (error instanceof HttpRefusal) return false;
    throw error;
  }
}

async function subjectOf(
  api: JsonApi,
  { event_type: type, resource }: z.output<typeof eventSchema>,
): Promise<ProviderEvent['subject']> {
  const checkout = type.startsWith('CHECKOUT.ORDER.') ? resource.id : resource.metadata?.order_id;
  if (checkout) return { kind: 'checkout', reference: checkout };

  // A refund or a dispute names only the capture.
  const parent = resource.links.find(({ rel }) => rel === 'up')?.href;
  const captureId =
    resource.disputed_transactions[0]?.seller_transaction_id ?? parent?.split('/captures/')[1];
  const related = captureId
    ? await unlessMissing(api.get(path`/v2/payments/captures/${captureId}`, relatedSchema))
    : resource;
  const reference = related?.supplementary_data?.related_ids?.order_id;
  return reference ? { kind: 'payment', reference } : null;
}

export async function verifyWebhook(
  api: JsonApi,
  { settings }: Connection,
  body: Uint8Array,
  headers: Headers,
): Promise<ProviderEvent | null> {
  const payload = readJson(body);
  const event = eventSchema.safeParse(payload).data;
  if (!event || !settings.webhook_id || !(await isGenuine(api, settings.webhook_id, body, headers)))
    return null;
  return { id: event.id, type: event.event_type, subject: await subjectOf(api, event), payload };
}

export async function registerWebhook(api: JsonApi, url: string): Promise<Record<string, string>> {
  const { webhooks } = await api.get('/v1/notifications/webhooks', webhookListSchema);
  const wanted = { url, event_types: manifest.webhook_events?.map((name) => ({ name })) };
  const webhook =
    webhooks.find((known) => known.url === url) ??
    (await api.post('/v1/notifications/webhooks', z.object({ id: z.string() }), wanted));
  return { webhook_id: webhook.id };
}
