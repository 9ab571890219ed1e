import Stripe from 'stripe';
import { z } from 'zod';
import { FakeProvider, found, insist, newId } from './fake-provider';

const amount = z.int().min(1).max(99_999_999);
const sale = {
  amount,
  currency: z.string().regex(/^[A-Z]{3}$/),
  metadata: z.record(z.string(), z.string().max(500)),
};

export function startVonFake() {
  const settings = { secret_key: newId('vp_sk_test'), webhook_secret: newId('whsec') };
  const objects = new Map();
  const fake = new FakeProvider({
    slug: 'vonpay',
    isAuthorized: ({ headers }) => headers.authorization === `Bearer ${settings.secret_key}`,
    idempotencyKey: ({ headers }) => headers['idempotency-key'],
    errorBody: ({ message, details }) => ({ error: message, code: 'validation_error', ...details }),
  });

  const get = (id) => found(objects, id);
  function add(prefix, values) {
    const added = { id: newId(`${prefix}_test`), refunded: 0, ...values };
    objects.set(added.id, added);
    return added;
  }

  function send(event) {
    const payload = JSON.stringify(event);
    // Von signs as Stripe does.
    const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret: settings.webhook_secret });
    fake.queueWebhook(payload, { 'x-vonpay-signature': signature });
  }

  fake.route('GET /v1/capabilities', {}, () => ({ supported_operations: { mit: true } }));
  const https = z.url({ protocol: /^https$/ }).or(z.url({ hostname: /^(localhost|127\.0\.0\.1)$/ }));
  const session = {
    description: z.string(),
    buyerId: z.string(),
    buyerEmail: z.email(),
    successUrl: https,
    cancelUrl: https,
  };
  fake.route(
    'POST /v1/sessions',
    { ...sale, ...session, expiresIn: z.int().min(300).max(3600) },
    (input) => ({
      id: add('vp_cs', { ...input, status: 'pending', transactionId: null }).id,
      checkoutUrl: `${fake.url}/pay`,
    }),
  );
  fake.route('GET /v1/sessions/(?<id>vp_cs_.*)', {}, (_, { id }) => get(id));
  fake.route('GET /v1/payment_intents/(?<id>vpi_.*)', {}, (_, { id }) => get(id));

  const token = {
    provider_reference: z.string().max(255),
    buyer_id: z.string(),
    setup_for_future_use: z.literal('off_session'),
  };
  fake.route('POST /v1/tokens', token, ({ buyer_id }) =>
    add('vp_pmt', { buyer_id, card: { brand: 'visa', last4: '4242', exp_month: 12, exp_year: 2034 } }),
  );
  const intent = {
    capture_method: z.literal('automatic'),
    payment_method: z.strictObject({ id: z.string() }),
    buyer_id: z.string().optional(),
    mit: z.strictObject({
      initiator: z.literal('merchant'),
      reason: z.literal('recurring'),
      original_transaction_id: z.string(),
    }),
  };
  fake.route('POST /v1/payment_intents', { ...sale, ...intent }, (input) => {
    insist(
      get(input.payment_method.id) && get(input.mit.original_transaction_id).status === 'succeeded',
      'No original payment',
    );
    const owner = get(input.payment_method.id).buyer_id;
    insist(!input.buyer_id || input.buyer_id === owner, 'payment_method_not_found', 404);
    const outcomes = {
      succeed: { status: 'succeeded' },
      decline: { status: 'failed', decline_code: 'insufficient_funds' },
      authenticate: { status: 'requires_action' },
      cancel: { status: 'cancelled' },
      linger: { status: 'captured' },
    };
    return add('vpi', { ...input, ...outcomes[fake.takeChargeOutcome()] });
  });
  fake.route('POST /v1/payment_intents/:id/void', {}, (_, { id }) =>
    Object.assign(get(id), { status: 'voided' }),
  );

  const parents = {
    payment_intent: z.string().startsWith('vpi_').optional(),
    transaction: z.string().startsWith('vp_tx_').optional(),
  };
  fake.route('POST /v1/refunds', { ...parents, amount }, (input) => {
    const parent = get(input.payment_intent ?? input.transaction);
    insist(parent.refunded + input.amount <= parent.amount, 'The refund exceeds what remains', 422);
    parent.refunded += input.amount;
    return add('vpr', { amount: input.amount, status: 'succeeded' });
  });

  return Object.assign(fake, {
    settings,
    send,
    methodToken: () => `${newId('handle')}:${add('vpi', { status: 'succeeded' }).id}`,
    async pay({ reference }, outcome = 'succeed') {
      const status = outcome === 'succeed' ? 'succeeded' : 'failed';
      Object.assign(get(reference), {
        status,
        transactionId: add('vp_tx', { amount: get(reference).amount }).id,
      });
      send({ id: newId('vp_evt'), type: `payment_intent.${status}`, data: { session_id: reference } });
    },
  }).start();
}
