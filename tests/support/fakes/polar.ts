// Polar, which here adds 20% tax. Its webhooks are signed by the Standard Webhooks library.
import { randomBytes } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { z } from 'zod';
import { epoch, FakeProvider, found, insist, newId } from './fake-provider';
import { addSubscriptionRoutes } from './polar-subscriptions';

const currency = z.string().regex(/^[a-z]{3}$/);
const metadata = z.record(z.string().max(40), z.string().max(500));
const interval = z.enum(['day', 'week', 'month', 'year']);
const prices = z.tuple([
  z.strictObject({
    amount_type: z.literal('fixed'),
    price_amount: z.int().positive(),
    price_currency: currency,
    tax_behavior: z.literal('exclusive'),
  }),
]);

class PolarFake extends FakeProvider {
  objects = new Map();
  settings = {
    access_token: newId('polar_oat'),
    webhook_secret: `whsec_${randomBytes(24).toString('base64')}`,
  };
  signsWithRawKey = true;

  constructor() {
    super({
      slug: 'polar',
      preparations: ['/v1/orders/', '/v1/products/'],
      isAuthorized: ({ headers }) =>
        headers.authorization === `Bearer ${this.settings.access_token}` &&
        headers['polar-version'] === '2026-10',
      errorBody: ({ message, status }) => ({
        error: 'PolarError',
        detail: status === 422 ? [{ msg: message }] : message,
      }),
    });
  }

  add(kind, values) {
    const added = { id: newId(kind), created_at: new Date().toISOString(), metadata: {}, ...values };
    this.objects.set(added.id, added);
    return added;
  }

  get(id) {
    return found(this.objects, id);
  }

  all(kind, wanted = {}) {
    const valueOf = (item, key) =>
      key.startsWith('metadata[') ? item.metadata[key.slice(9, -1)] : item[key];
    const matches = (item) =>
      Object.entries(wanted).every(([key, value]) => String(valueOf(item, key)) === value);
    return [...this.objects.values()]
      .filter((item) => item.id.startsWith(`${kind}_`) && matches(item))
      .reverse();
  }

  listRoute(path, kind, filters = []) {
    const fields = Object.fromEntries(filters.map((name) => [name, z.string().optional()]));
    const paging = { limit: z.coerce.number().max(100), page: z.coerce.number().default(1) };
    this.route(`GET ${path}`, { ...fields, ...paging }, ({ limit, page, ...wanted }, params) => {
      const items = this.all(kind, { ...wanted, ...params });
      return {
        items: items.slice((page - 1) * limit, page * limit),
        pagination: { max_page: Math.ceil(items.length / limit) },
      };
    });
  }

  emit(type, data) {
    const [id, now, body] = [newId('msg'), new Date(), JSON.stringify({ type, data })];
    const secret = this.settings.webhook_secret;
    const signature = new Webhook(this.signsWithRawKey ? btoa(secret) : secret).sign(id, now, body);
    this.queueWebhook(body, {
      'webhook-id': id,
      'webhook-timestamp': String(epoch(now)),
      'webhook-signature': signature,
    });
  }

  addOrder(net, values) {
    const tax = Math.round(net / 5);
    const amounts = {
      net_amount: net,
      tax_amount: tax,
      total_amount: net + tax,
      applied_balance_amount: 0,
      platform_fee_amount: 40,
    };
    return this.add('order', {
      status: 'draft',
      paid: false,
      invoice_number: null,
      platform_fee_currency: 'usd',
      ...amounts,
      ...values,
    });
  }

  collect(order) {
    this.emit(
      'order.paid',
      Object.assign(order, { status: 'paid', paid: true, invoice_number: `ACME-${this.objects.size}` }),
    );
    return order;
  }

  async pay({ reference }, outcome = 'succeed') {
    if (outcome === 'decline') return;
    const checkout = Object.assign(this.get(reference), {
      status: 'succeeded',
      customer_id: newId('customer'),
    });
    const { customer_id, products, currency } = checkout;
    this.add('method', {
      customer_id,
      method_metadata: { brand: 'visa', last4: '4242', exp_month: 12, exp_year: 2034 },
    });
    if (this.get(products[0]).recurring_interval) this.startSubscription(checkout);
    else
      this.collect(
        this.addOrder(checkout.prices[products[0]][0].price_amount, {
          customer_id,
          currency,
          checkout_id: reference,
        }),
      );
    this.emit('checkout.updated', checkout);
  }

  refund(orderId, amount, values = {}) {
    const { net_amount: net, currency } = this.get(orderId);
    const left = this.all('refund', { order_id: orderId }).reduce((sum, made) => sum - made.amount, net);
    insist(amount <= left, 'Refund amount exceeds refundable amount', 422);
    const refund = this.add('refund', {
      order_id: orderId,
      amount,
      currency,
      status: 'succeeded',
      ...values,
    });
    this.get(orderId).status = amount === left ? 'refunded' : 'partially_refunded';
    this.emit('refund.created', refund);
    return refund;
  }

  async dispute(orderId, status = 'needs_response') {
    const { net_amount: amount, currency } = this.get(orderId);
    return this.add('dispute', { order_id: orderId, amount, currency, status, reason: null });
  }
}

export function startPolarFake() {
  const fake = new PolarFake();
  fake.listRoute('/v1/products/', 'product', ['metadata[billwright_key]', 'is_archived']);
  const product = { name: z.string().min(3).max(64), prices, visibility: z.literal('private'), metadata };
  const recurring = { recurring_interval: interval.optional(), recurring_interval_count: z.int().optional() };
  fake.route('POST /v1/products/', { ...product, ...recurring }, (input) =>
    fake.add('product', { ...input, is_archived: false }),
  );

  const checkout = {
    products: z.tuple([z.string()]),
    prices: z.record(z.string(), prices).optional(),
    currency,
    external_customer_id: z.string(),
    customer_email: z.email(),
    customer_name: z.string(),
    allow_discount_codes: z.literal(false),
    require_billing_address: z.boolean(),
    trial_interval: interval.optional(),
    trial_interval_count: z.int().positive().optional(),
    success_url: z.url(),
    return_url: z.url(),
    metadata,
  };
  fake.route('POST /v1/checkouts/', checkout, (input) => {
    fake.get(input.products[0]);
    return fake.add('checkout', {
      ...input,
      status: 'open',
      customer_id: null,
      subscription_id: null,
      url: `${fake.url}/pay`,
    });
  });
  for (const kind of ['checkouts', 'orders'])
    fake.route(`GET /v1/${kind}/:id`, {}, (_, { id }) => fake.get(id));
  fake.listRoute('/v1/customers/:customer_id/payment-methods', 'method');

  fake.listRoute('/v1/orders/', 'order', ['checkout_id', 'subscription_id', 'metadata[billwright_payment]']);
  const order = {
    customer_id: z.string(),
    product_id: z.string(),
    amount: z.int(),
    currency,
    description: z.string(),
    metadata,
  };
  fake.route('POST /v1/orders/', order, (input) => fake.addOrder(input.amount, input));
  fake.route('POST /v1/orders/:id/finalize', { payment_method_id: z.string() }, (input, { id }) => {
    insist(fake.get(id).status === 'draft', 'The order is not a draft', 412);
    insist(fake.get(input.payment_method_id).customer_id === fake.get(id).customer_id, 'No such method', 402);
    insist(fake.takeChargeOutcome() === 'succeed', 'Your card was declined.', 402);
    return fake.collect(fake.get(id));
  });

  fake.listRoute('/v1/refunds/', 'refund', ['order_id']);
  fake.route(
    'POST /v1/refunds/',
    { order_id: z.string(), amount: z.int(), reason: z.literal('other'), metadata },
    (input) => fake.refund(input.order_id, input.amount, input),
  );
  fake.listRoute('/v1/disputes/', 'dispute', ['order_id']);

  fake.listRoute('/v1/webhooks/endpoints', 'endpoint');
  const endpoint = {
    url: z.url(),
    format: z.literal('raw'),
    api_version: z.string(),
    events: z.array(z.string()),
  };
  fake.route('POST /v1/webhooks/endpoints', endpoint, (input) =>
    fake.add('endpoint', { ...input, enabled: true, secret: fake.settings.webhook_secret }),
  );
  addSubscriptionRoutes(fake);
  return fake.start();
}
