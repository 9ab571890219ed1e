// Stripe, as far as the adapter uses it. `add`, `route` and `listRoute` extend it.
import Stripe from 'stripe';
import { z } from 'zod';
import { epoch, FakeProvider, found, insist, newId, Refused } from './fake-provider';
import { addSubscriptionRoutes } from './stripe-subscriptions';

export const whole = z.string().regex(/^\d+$/).transform(Number);
const metadata = z.record(z.string().max(40), z.string().max(500)).default({});
export const expand = z.array(z.string()).optional();
const text = z.string().optional();
const currency = z.string().regex(/^[a-z]{3}$/);
const captureMethod = z.enum(['automatic', 'manual']);

const DECLINES = {
  decline: {
    code: 'card_declined',
    decline_code: 'insufficient_funds',
    message: 'Your card has insufficient funds.',
  },
  authenticate: { code: 'authentication_required', message: 'This payment requires authentication.' },
};

/** `a[b][0]=c` is `{ a: { b: ['c'] } }`. */
function parseForm(form) {
  const root = {};
  for (const [name, value] of new URLSearchParams(form)) {
    const keys = name.replaceAll(']', '').split('[');
    let parent = root;
    for (const [index, key] of keys.slice(0, -1).entries()) {
      parent = parent[key] ??= /^\d+$/.test(keys[index + 1]) ? [] : {};
    }
    parent[keys.at(-1)] = value;
  }
  return root;
}

class StripeFake extends FakeProvider {
  objects = new Map();
  settings = {
    secret_key: newId('sk_test'),
    publishable_key: newId('pk_test'),
    webhook_secret: newId('whsec'),
  };

  constructor() {
    super({
      slug: 'stripe',
      parse: parseForm,
      isAuthorized: ({ headers }) => headers.authorization === `Bearer ${this.settings.secret_key}`,
      idempotencyKey: ({ headers }) => headers['idempotency-key'],
      errorBody: ({ message, details }) => ({
        error: { type: 'invalid_request_error', message, ...details },
      }),
    });
  }

  add(object, prefix, values) {
    const added = { id: newId(prefix), object, created: epoch(), livemode: false, metadata: {}, ...values };
    this.objects.set(added.id, added);
    return added;
  }

  get(id) {
    return found(this.objects, id);
  }

  /** Newest first, as Stripe lists them. */
  all(object) {
    return [...this.objects.values()].filter((candidate) => candidate.object === object).reverse();
  }

  expanded(object, paths = []) {
    const copy = structuredClone(object);
    for (const path of paths) this.#expand(copy, path.split('.'));
    return copy;
  }

  #expand(parent, [key, ...rest]) {
    if (!parent || !key) return;
    if (Array.isArray(parent)) return parent.forEach((item) => this.#expand(item, [key, ...rest]));
    if (typeof parent[key] === 'string') parent[key] = structuredClone(this.get(parent[key]));
    this.#expand(parent[key], rest);
  }

  /** A paged list of one kind of object. By default each of `filters` must equal the field of the same name. */
  listRoute(path, object, filters = {}, matches = null) {
    const paging = { limit: whole.pipe(z.number().max(100)).default(10), starting_after: text, expand };
    this.route(
      `GET ${path}`,
      { ...paging, ...filters },
      ({ limit, starting_after, expand: paths, ...wanted }, params) => {
        const equals = (item) => Object.entries(wanted).every(([key, value]) => item[key] === value);
        const items = this.all(object).filter((item) =>
          matches ? matches(item, wanted, params) : equals(item),
        );
        const rest = items.slice(items.findIndex(({ id }) => id === starting_after) + 1);
        return this.expanded(
          { object: 'list', url: path, data: rest.slice(0, limit), has_more: rest.length > limit },
          paths,
        );
      },
    );
  }

  emit(type, object) {
    const payload = JSON.stringify({
      id: newId('evt'),
      object: 'event',
      type,
      created: epoch(),
      data: { object },
    });
    this.queueWebhook(payload, this.signatureOf(payload));
  }

  /** Stripe signs each attempt at a delivery afresh. */
  signatureOf(payload) {
    const secret = this.settings.webhook_secret;
    return { 'stripe-signature': Stripe.webhooks.generateTestHeaderString({ payload, secret }) };
  }

  addCard(customer = null) {
    const card = { brand: 'visa', last4: '4242', exp_month: 12, exp_year: 2034 };
    return this.add('payment_method', 'pm', { type: 'card', customer, card });
  }

  addIntent(values, outcome = 'succeed') {
    const blank = {
      amount_received: 0,
      latest_charge: null,
      last_payment_error: null,
      client_secret: newId('secret'),
    };
    const intent = this.add('payment_intent', 'pi', { ...blank, ...values });
    if (DECLINES[outcome]) {
      Object.assign(intent, { status: 'requires_payment_method', last_payment_error: DECLINES[outcome] });
      this.emit('payment_intent.payment_failed', intent);
    } else if (outcome === 'process') intent.status = 'processing';
    else if (intent.capture_method === 'manual') intent.status = 'requires_capture';
    else this.collect(intent);
    return intent;
  }

  /** The fee is 3%, rounded down to a hundred units. */
  collect(intent, amount = intent.amount) {
    const fee = Math.floor((amount * 3) / 10_000) * 100;
    const entry = this.add('balance_transaction', 'txn', { currency: intent.currency, fee });
    const charge = this.add('charge', 'ch', { payment_intent: intent.id, balance_transaction: entry.id });
    Object.assign(intent, { status: 'succeeded', amount_received: amount, latest_charge: charge.id });
    this.emit('payment_intent.succeeded', intent);
  }

  /** Plays the buyer on Stripe's page. */
  async pay({ reference }, outcome = 'succeed') {
    const session = this.get(reference);
    insist(session.status === 'open', 'This session is closed');
    const { customer, payment_intent_data: data } = session;
    if (session.mode === 'subscription') this.startSubscription(session);
    else if (session.mode === 'setup') {
      const values = { status: 'succeeded', payment_method: this.addCard(customer).id };
      session.setup_intent = this.add('setup_intent', 'seti', values).id;
    } else {
      const { unit_amount: amount, currency } = session.line_items[0].price_data;
      const card = this.addCard(data.setup_future_usage ? customer : null);
      session.payment_intent = this.addIntent(
        { ...data, amount, currency, customer, payment_method: card.id },
        outcome,
      ).id;
    }
    if (outcome === 'decline') return;
    Object.assign(session, { status: 'complete', url: null });
    this.emit('checkout.session.completed', session);
  }

  /** Also what a refund in Stripe's own dashboard does. */
  refund(paymentIntent, amount, values = {}) {
    const intent = this.get(paymentIntent);
    const earlier = this.all('refund').filter(
      (made) => made.payment_intent === intent.id && made.status !== 'failed',
    );
    const left = earlier.reduce((sum, made) => sum - made.amount, intent.amount_received);
    insist(amount <= left, 'The refund is greater than the unrefunded amount');
    const { currency } = intent;
    const refund = this.add('refund', 're', {
      payment_intent: intent.id,
      amount,
      currency,
      status: 'succeeded',
      ...values,
    });
    this.emit('refund.created', refund);
    return refund;
  }

  failRefund(id) {
    this.emit(
      'refund.failed',
      Object.assign(this.get(id), { status: 'failed', failure_reason: 'expired_or_canceled_card' }),
    );
  }

  /** Opens a dispute, or moves it to `won` or `lost`. Each of `fees` is taken, or given back if it is negative. */
  async dispute(paymentIntent, status = 'needs_response', fees = []) {
    const { amount_received: amount, currency } = this.get(paymentIntent);
    const known = this.all('dispute').find((dispute) => dispute.payment_intent === paymentIntent);
    const dispute =
      known ??
      this.add('dispute', 'du', {
        payment_intent: paymentIntent,
        amount,
        currency,
        reason: 'fraudulent',
        balance_transactions: [],
      });
    dispute.balance_transactions.push(...fees.map((fee) => ({ currency, ...fee })));
    this.emit(known ? 'charge.dispute.closed' : 'charge.dispute.created', Object.assign(dispute, { status }));
  }

  countPayments() {
    return this.all('payment_intent').filter(({ status }) => status === 'succeeded').length;
  }
}

function addAccountRoutes(fake) {
  fake.listRoute('/v1/customers', 'customer');
  fake.route('POST /v1/customers', { name: text, email: z.email(), metadata }, (input) =>
    fake.add('customer', 'cus', input),
  );
  fake.route('POST /v1/payment_methods/:id/attach', { customer: z.string() }, ({ customer }, { id }) =>
    Object.assign(fake.get(id), { customer: fake.get(customer).id }),
  );
  fake.listRoute('/v1/webhook_endpoints', 'webhook_endpoint');
  const endpoint = {
    url: z.url(),
    enabled_events: z.array(z.string()),
    api_version: z.literal(Stripe.API_VERSION),
  };
  fake.route('POST /v1/webhook_endpoints', endpoint, (input) => ({
    ...fake.add('webhook_endpoint', 'we', input),
    secret: fake.settings.webhook_secret,
  }));
  fake.route('DELETE /v1/webhook_endpoints/:id', {}, (_, { id }) => ({
    id,
    deleted: fake.objects.delete(id),
  }));
}

function addCheckoutRoutes(fake) {
  const price = z.strictObject({
    currency,
    unit_amount: whole,
    product_data: z.strictObject({ name: z.string().min(1) }),
  });
  const session = {
    mode: z.enum(['payment', 'setup', 'subscription']),
    ui_mode: z.enum(['hosted_page', 'embedded_page']).default('hosted_page'),
    customer: z.string(),
    client_reference_id: z.string().max(200),
    currency: currency.optional(),
    success_url: z.url().optional(),
    cancel_url: z.url().optional(),
    return_url: z.url().optional(),
    expires_at: whole.default(() => epoch() + 86_400),
    adaptive_pricing: z.strictObject({ enabled: z.stringbool() }).optional(),
    line_items: z
      .array(z.strictObject({ quantity: whole, price: text, price_data: price.optional() }))
      .optional(),
    setup_intent_data: z.strictObject({ metadata }).optional(),
    subscription_data: z.strictObject({ metadata, trial_period_days: whole.optional() }).optional(),
    payment_intent_data: z
      .strictObject({
        metadata,
        description: text,
        capture_method: captureMethod,
        setup_future_usage: z.literal('off_session').optional(),
      })
      .optional(),
  };
  fake.route('POST /v1/checkout/sessions', session, (input) => {
    const isHosted = input.ui_mode === 'hosted_page';
    const life = input.expires_at - epoch();
    insist(life >= 1800 && life <= 86_400, 'expires_at must be 30 minutes to 24 hours ahead');
    insist(
      isHosted ? input.success_url && !input.return_url : !input.success_url && !input.cancel_url,
      'Wrong addresses for ui_mode',
    );
    insist(
      input.mode === 'setup' ? input.currency && !input.line_items : input.line_items,
      'Wrong fields for mode',
    );
    fake.get(input.customer);
    const access = isHosted ? { url: `${fake.url}/pay` } : { url: null, client_secret: newId('cs_secret') };
    return fake.add('checkout.session', 'cs', {
      ...input,
      ...access,
      status: 'open',
      payment_intent: null,
      setup_intent: null,
    });
  });
  fake.route('POST /v1/checkout/sessions/:id/expire', {}, (_, { id }) => {
    insist(fake.get(id).status === 'open', 'Only an open session can be expired');
    fake.emit('checkout.session.expired', Object.assign(fake.get(id), { status: 'expired' }));
    return fake.get(id);
  });
}

function addPaymentRoutes(fake) {
  const yes = z.literal('true');
  const intent = {
    amount: whole,
    currency,
    customer: z.string(),
    payment_method: z.string(),
    description: text,
  };
  const options = { off_session: yes, confirm: yes, capture_method: captureMethod, metadata, expand };
  fake.route('POST /v1/payment_intents', { ...intent, ...options }, (input) => {
    insist(fake.get(input.payment_method).customer === input.customer, "The method is not this customer's");
    const made = fake.addIntent(input, fake.takeChargeOutcome());
    const error = made.last_payment_error;
    if (error) throw new Refused(402, error.message, { ...error, type: 'card_error', payment_intent: made });
    return fake.expanded(made, input.expand);
  });
  fake.listRoute(
    '/v1/payment_intents',
    'payment_intent',
    { customer: z.string(), created: z.strictObject({ gte: whole }) },
    (item, { customer, created }) => item.customer === customer && item.created >= created.gte,
  );
  fake.route(
    'POST /v1/payment_intents/:id/capture',
    { amount_to_capture: whole, expand },
    (input, { id }) => {
      const held = fake.get(id);
      insist(
        held.status === 'requires_capture' && input.amount_to_capture <= held.amount,
        'This cannot be captured',
      );
      fake.collect(held, input.amount_to_capture);
      return fake.expanded(held, input.expand);
    },
  );
  fake.route('POST /v1/payment_intents/:id/cancel', {}, (_, { id }) => {
    insist(fake.get(id).status.startsWith('requires_'), 'This cannot be canceled');
    fake.emit('payment_intent.canceled', Object.assign(fake.get(id), { status: 'canceled' }));
    return fake.get(id);
  });
  fake.route('POST /v1/refunds', { payment_intent: z.string(), amount: whole, metadata }, (input) =>
    fake.refund(input.payment_intent, input.amount, { metadata: input.metadata }),
  );
  fake.listRoute('/v1/refunds', 'refund', { payment_intent: text });
  fake.listRoute('/v1/disputes', 'dispute', { payment_intent: text });
}

export function startStripeFake() {
  const fake = new StripeFake();
  for (const kind of ['checkout/sessions', 'payment_intents', 'payment_methods']) {
    fake.route(`GET /v1/${kind}/:id`, { expand }, (input, { id }) =>
      fake.expanded(fake.get(id), input.expand),
    );
  }
  addAccountRoutes(fake);
  addCheckoutRoutes(fake);
  addPaymentRoutes(fake);
  addSubscriptionRoutes(fake);
  return fake.start();
}
