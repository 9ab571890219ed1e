// A payment provider of your own, for the fictional Examplepay: a hosted page, refunds and signed webhooks.
// It imports nothing from Billwright. Amounts arrive and leave in minor units, with upper-case currencies.
import { createHmac, timingSafeEqual } from 'node:crypto';

const manifest = {
  slug: 'examplepay',
  name: 'Examplepay',
  description: 'A fictional provider that shows how to write one.',
  settings: [
    { key: 'api_key', label: 'API key', secret: true, required: true },
    { key: 'webhook_secret', label: 'Webhook secret', secret: true, required: true },
  ],
  currencies: ['EUR', 'JPY', 'USD'],
  minimum_amounts: { EUR: 50, USD: 50 },
  idempotency_hours: 24,
  capabilities: {
    checkout: ['redirect'],
    saved_methods: false,
    save_only_checkout: false,
    off_session: false,
    capture: false,
    refunds: 'partial',
    disputes: false,
    native_subscriptions: false,
    merchant_of_record: false,
  },
};

/** Says that the provider understood and said no, so nothing happened there. Any other error means "unknown". */
function refusal(kind, message) {
  return Object.assign(new Error(message), { name: 'ProviderRefusal', kind });
}

async function call(settings, path, body) {
  // The address is the server's to set. As a connection's setting, any admin could send the key elsewhere.
  const response = await fetch(new URL(path, process.env.EXAMPLEPAY_URL), {
    method: body ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${settings.api_key}`, 'content-type': 'application/json' },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(30_000),
  });
  if (response.ok) return response.json();
  if (response.status === 401) throw refusal('credentials', 'Examplepay does not accept the API key.');
  if (response.status === 422) throw refusal('request', (await response.json()).error);
  throw new Error(`Examplepay answered ${response.status}.`);
}

function toPayment({ id, status, amount, currency }) {
  const payment = { reference: id, amount, currency };
  if (status === 'paid') return { ...payment, status: 'succeeded' };
  if (status === 'open') return { ...payment, status: 'requires_action' };
  return { ...payment, status: 'failed', failure: { code: status, message: 'The payment was declined.' } };
}

function toRefund({ id, amount, key }) {
  return { status: 'succeeded', reference: id, amount, refundId: key };
}

function connect({ settings, webhookUrl }) {
  const orderPath = (id) => `/orders/${encodeURIComponent(id)}`;
  const getOrder = (id) => call(settings, orderPath(id));

  return {
    async checkCredentials() {
      await call(settings, '/account');
    },

    async createCheckout({ checkoutId, amount, currency, returnUrl }) {
      const body = { key: checkoutId, amount, currency, return_url: returnUrl, notify_url: webhookUrl };
      const { id, url } = await call(settings, '/orders', body);
      return { reference: id, presentation: { style: 'redirect', url } };
    },

    async getCheckout(reference) {
      const order = await getOrder(reference);
      if (order.status === 'open') return { status: 'open' };
      return { status: order.status === 'paid' ? 'complete' : 'failed', payment: toPayment(order) };
    },

    getPayment: async (reference) => toPayment(await getOrder(reference)),

    // Our id is the idempotency key, which makes it safe to send again after a lost answer.
    async refund({ refundId, paymentReference, amount }) {
      return toRefund(
        await call(settings, `${orderPath(paymentReference)}/refunds`, { key: refundId, amount }),
      );
    },

    listRefunds: async (reference) => (await getOrder(reference)).refunds.map(toRefund),

    // A webhook only names what to read again. Billwright never believes what it says about money.
    async verifyWebhook(body, headers) {
      const expected = createHmac('sha256', settings.webhook_secret).update(body).digest();
      const given = Buffer.from(headers.get('examplepay-signature') ?? '', 'hex');
      if (given.length !== expected.length || !timingSafeEqual(given, expected)) return null;
      const payload = JSON.parse(new TextDecoder().decode(body));
      const kind = payload.type === 'order.refunded' ? 'payment' : 'checkout';
      return { id: payload.id, type: payload.type, subject: { kind, reference: payload.order }, payload };
    },
  };
}

const provider = { manifest, connect };

export default provider;
