import { z } from 'zod';
import { toDecimalAmount } from '../amounts';
import { apiUrl } from '../api-url';
import { JsonApi, path } from '../http';
import { ProviderRefusal } from '../refusal';
import { requireSetting } from '../settings';
import { hasTimedSignature, readJson } from '../signatures';
import type { Checkout, CheckoutRequest, Connection, Provider, ProviderEvent } from '../types';
import { invoiceSchema, toCheckoutState, toPaymentState } from './invoices';
import { manifest } from './manifest';

const eventSchema = z.object({
  id: z.string(),
  event: z.string(),
  data: z.object({ invoiceId: z.string().optional() }),
});

function openBillium(connection: Connection): JsonApi {
  const official = connection.mode === 'live' ? 'https://api.billium.to' : null;
  return new JsonApi({
    name: 'Billium',
    baseUrl: () =>
      apiUrl('billium', official) + path`/v1/merchants/merchant/${requireSetting(connection, 'merchant_id')}`,
    headers: () => ({ 'x-api-key': requireSetting(connection, 'api_key') }),
    error: z
      .object({ error: z.string(), message: z.union([z.string(), z.array(z.string())]) })
      .transform(({ error, message }) => ({ code: error, message: [message].flat().join(' ') })),
  });
}

function checkoutUrl(connection: Connection): string {
  const pattern = requireSetting(connection, 'checkout_url');
  if (pattern.startsWith('https://') && pattern.includes('{id}')) return pattern;
  throw new ProviderRefusal(
    'credentials',
    'The setting checkout_url must start with https:// and have {id} in it.',
  );
}

async function createCheckout(
  api: JsonApi,
  connection: Connection,
  request: CheckoutRequest,
): Promise<Checkout> {
  const pattern = checkoutUrl(connection);
  const invoice = {
    name: request.description.slice(0, 200).toWellFormed(),
    // Billium wants a JSON number. Up to 15 digits, a number prints exactly as its decimal was written.
    rawAmount: Number(toDecimalAmount(request)),
    currency: request.currency,
    customerEmail: request.buyer.email,
    customerName: request.buyer.name,
    redirectUrl: request.returnUrl,
  };
  const { id } = await api.post('/invoices', z.object({ id: z.string() }), invoice, {
    'idempotency-key': request.checkoutId,
  });
  return {
    reference: id,
    presentation: { style: 'redirect', url: pattern.replace('{id}', encodeURIComponent(id)) },
  };
}

function verifyWebhook(
  { settings }: Connection,
  body: Uint8Array,
  headers: Headers,
  now: Date,
): ProviderEvent | null {
  if (!hasTimedSignature({ header: headers.get('x-signature'), body, secret: settings.webhook_secret, now }))
    return null;
  const payload = readJson(body);
  const event = eventSchema.safeParse(payload).data;
  if (!event) return null;
  const reference = event.data.invoiceId;
  return {
    id: event.id,
    type: event.event,
    subject: reference ? { kind: 'checkout', reference } : null,
    payload,
  };
}

const provider: Provider = {
  manifest,
  connect(connection) {
    const api = openBillium(connection);
    const read = (id: string): Promise<z.output<typeof invoiceSchema>> =>
      api.get(path`/invoices/${id}`, invoiceSchema);
    return {
      async checkCredentials() {
        checkoutUrl(connection);
        await api.get('/invoices?limit=1', z.object({ data: z.array(z.unknown()) }));
      },
      verifyWebhook: async (body, headers, now) => verifyWebhook(connection, body, headers, now),
      createCheckout: (request) => createCheckout(api, connection, request),
      getCheckout: async (reference) => toCheckoutState(await read(reference)),
      async expireCheckout(reference) {
        // Cancelling with a transfer on its way would leave the money without an invoice.
        if ((await read(reference)).status !== 'AWAITING_PAYMENT') return;
        await api.post(path`/invoices/${reference}/cancel`, z.unknown());
      },
      getPayment: async (reference) => toPaymentState(await read(reference)),
    };
  },
};

export default provider;
