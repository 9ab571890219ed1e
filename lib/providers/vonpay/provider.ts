import { z } from 'zod';
import { sha256 } from '@/lib/core/crypto';
import { apiUrl } from '../api-url';
import { JsonApi } from '../http';
import { findByResending } from '../resend';
import { requireKeyForMode } from '../settings';
import { hasTimedSignature, readJson } from '../signatures';
import type { Checkout, CheckoutRequest, CheckoutState, Connection, Provider, ProviderEvent } from '../types';
import { manifest } from './manifest';
import { cancelPayment, charge, once, readPayment, refund, saveMethod, toPaymentState } from './payments';

const LONGEST_SESSION_SECONDS = 3600;

/** An error with this advice, wherever in it, is no refusal: money may have moved. */
const ASKS_TO_RECONCILE = /"next_?action":"reconcile"/i;

const related = z.string().nullish();
const eventSchema = z.union([
  z.object({
    id: z.string(),
    type: z.string(),
    data: z.object({ session_id: related, payment_intent_id: related }),
  }),
  // The earlier, flat form has no id.
  z.object({ event: z.string(), sessionId: related }).transform(({ event, sessionId }) => ({
    id: null,
    type: event,
    data: { session_id: sessionId, payment_intent_id: null },
  })),
]);

function openVon(connection: Connection): JsonApi {
  return new JsonApi({
    name: 'Von Payments',
    baseUrl: () => apiUrl('vonpay', 'https://checkout.vonpay.com'),
    headers: () => ({
      authorization: `Bearer ${requireKeyForMode(connection, 'secret_key')}`,
      'von-pay-version': '2026-04-14',
    }),
    error: z
      .looseObject({ error: z.string(), code: z.string() })
      .refine((body) => !ASKS_TO_RECONCILE.test(JSON.stringify(body)))
      .transform(({ error, code }) => ({ code, message: error })),
  });
}

async function createCheckout(api: JsonApi, request: CheckoutRequest): Promise<Checkout> {
  const { checkoutId, amount, currency, description, buyer } = request;
  const session = {
    amount,
    currency,
    description,
    buyerId: buyer.id,
    buyerEmail: buyer.email,
    successUrl: request.returnUrl,
    cancelUrl: request.cancelUrl,
    expiresIn: LONGEST_SESSION_SECONDS,
    metadata: { billwright_checkout: checkoutId },
  };
  const { id, checkoutUrl } = await api.post(
    '/v1/sessions',
    z.object({ id: z.string(), checkoutUrl: z.url() }),
    session,
    once(checkoutId),
  );
  return { reference: id, presentation: { style: 'redirect', url: checkoutUrl } };
}

async function getCheckout(api: JsonApi, reference: string): Promise<CheckoutState> {
  const session = await readPayment(api, reference);
  if (session.status === 'expired') return { status: 'expired' };
  const payment = toPaymentState(session);
  if (payment.status === 'succeeded') return { status: 'complete', payment };
  return payment.status === 'failed' ? { status: 'failed', payment } : { status: 'open' };
}

function verifyWebhook(
  { settings }: Connection,
  body: Uint8Array,
  headers: Headers,
  now: Date,
): ProviderEvent | null {
  const header = headers.get('x-vonpay-signature');
  if (!hasTimedSignature({ header, body, secret: settings.webhook_secret, now })) return null;
  const payload = readJson(body);
  const event = eventSchema.safeParse(payload).data;
  if (!event) return null;
  const { session_id: session, payment_intent_id: intent } = event.data;
  const facts = { id: event.id ?? sha256(body), type: event.type, payload };
  if (session) return { ...facts, subject: { kind: 'checkout', reference: session } };
  return { ...facts, subject: intent ? { kind: 'payment', reference: intent } : null };
}

const provider: Provider = {
  manifest,
  connect(connection) {
    const api = openVon(connection);
    return {
      async checkCredentials() {
        await api.get('/v1/capabilities', z.object({}));
      },
      verifyWebhook: async (body, headers, now) => verifyWebhook(connection, body, headers, now),
      createCheckout: (request) => createCheckout(api, request),
      getCheckout: (reference) => getCheckout(api, reference),
      saveMethod: (token, buyer) => saveMethod(api, token, buyer),
      charge: (request) => charge(api, request),
      findCharge: (request) => findByResending(manifest, request, (again) => charge(api, again)),
      getPayment: async (reference) => toPaymentState(await readPayment(api, reference)),
      cancelPayment: (reference) => cancelPayment(api, reference),
      refund: (request) => refund(api, request),
    };
  },
};

export default provider;
