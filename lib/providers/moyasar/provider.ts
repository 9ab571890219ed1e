import { z } from 'zod';
import { equalInConstantTime } from '@/lib/core/crypto';
import { apiUrl } from '../api-url';
import { JsonApi, path } from '../http';
import { requireKeyForMode } from '../settings';
import { readJson } from '../signatures';
import type { Connection, Provider, ProviderEvent } from '../types';
import { createCheckout, getCheckout } from './checkout';
import { manifest } from './manifest';
import {
  charge,
  findCharge,
  paymentSchema,
  readPayment,
  refund,
  toPaymentState,
  toRefunds,
} from './payments';

const eventSchema = z.object({
  id: z.string(),
  type: z.string(),
  secret_token: z.string(),
  // The event that brings a new webhook's verification code is about no payment.
  data: z.object({ id: z.string().optional(), invoice_id: z.string().nullish() }),
});

const CHECKOUT_EVENTS = [
  'payment_paid',
  'payment_authorized',
  'payment_faild',
  'payment_failed',
  'payment_abandoned',
  'payment_expired',
];

function openMoyasar(connection: Connection): JsonApi {
  return new JsonApi({
    name: 'Moyasar',
    baseUrl: () => `${apiUrl('moyasar', 'https://api.moyasar.com')}/v1`,
    headers: () => ({ authorization: `Basic ${btoa(`${requireKeyForMode(connection, 'secret_key')}:`)}` }),
    error: z
      .object({ type: z.string(), message: z.string().nullish() })
      .transform(({ type, message }) => ({ code: type, message: message ?? type })),
  });
}

/** Moyasar signs nothing. It sends the shared secret in the body, and that is kept out of what is stored. */
function verifyWebhook({ settings }: Connection, body: Uint8Array): ProviderEvent | null {
  const event = eventSchema.safeParse(readJson(body)).data;
  if (!event || !settings.webhook_secret || !equalInConstantTime(event.secret_token, settings.webhook_secret))
    return null;
  const { id, type, data } = event;
  const payload = readJson(body, ['secret_token', 'token']);
  if (data.invoice_id && CHECKOUT_EVENTS.includes(type)) {
    return { id, type, payload, subject: { kind: 'checkout', reference: data.invoice_id } };
  }
  return {
    id,
    type,
    payload,
    subject: data.id && type.startsWith('payment_') ? { kind: 'payment', reference: data.id } : null,
  };
}

const provider: Provider = {
  manifest,
  connect(connection) {
    const api = openMoyasar(connection);
    return {
      async checkCredentials() {
        await api.get('/payments', z.object({ payments: z.array(z.unknown()) }));
      },
      verifyWebhook: async (body) => verifyWebhook(connection, body),
      createCheckout: (request) => createCheckout(api, connection, request),
      getCheckout: (reference) => getCheckout(api, reference),
      async expireCheckout(reference) {
        await api.send('PUT', path`/invoices/${reference}/cancel`, z.unknown(), {});
      },
      charge: (request) => charge(api, request),
      findCharge: (request) => findCharge(api, request),
      getPayment: async (reference) => toPaymentState(await readPayment(api, reference)),
      async capture(reference, { amount }) {
        const current = toPaymentState(await readPayment(api, reference));
        if (current.status !== 'authorized') return current;
        return toPaymentState(
          await api.post(path`/payments/${reference}/capture`, paymentSchema, { amount }),
        );
      },
      async cancelPayment(reference) {
        // Moyasar would void a payment that was collected, too.
        const current = toPaymentState(await readPayment(api, reference));
        if (current.status !== 'authorized') return current;
        return toPaymentState(await api.post(path`/payments/${reference}/void`, paymentSchema));
      },
      refund: (request) => refund(api, request),
      listRefunds: async (reference) => toRefunds(await readPayment(api, reference)),
    };
  },
};

export default provider;
