import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { FakeProvider, found, insist, newId } from './fake-provider';

const sale = {
  amount: z.int().min(100),
  currency: z.string().regex(/^[A-Z]{3}$/),
  description: z.string(),
  metadata: z.record(z.string().max(40), z.string().max(500)),
};

export function startMoyasarFake() {
  const settings = {
    secret_key: newId('sk_test'),
    publishable_key: newId('pk_test'),
    webhook_secret: newId('secret'),
  };
  const [invoices, payments, tokens] = [new Map(), new Map(), new Set()];
  const fake = new FakeProvider({
    slug: 'moyasar',
    isAuthorized: ({ headers }) => headers.authorization === `Basic ${btoa(`${settings.secret_key}:`)}`,
    errorBody: ({ message }) => ({ type: 'invalid_request_error', message, errors: null }),
  });

  function move(payment, status, changes = {}) {
    Object.assign(payment, { status, ...changes });
    const type = status === 'failed' ? 'payment_faild' : `payment_${status}`;
    fake.queueWebhook(
      JSON.stringify({ id: randomUUID(), type, secret_token: settings.webhook_secret, data: payment }),
    );
    return payment;
  }

  function addPayment(
    { id = randomUUID(), amount, currency, invoice_id = null, manual, token = null },
    outcome,
  ) {
    const source = { company: 'mada', number: 'XXXX-XXXX-XXXX-4242', token, message: 'APPROVED' };
    const payment = { id, amount, currency, invoice_id, source, fee: 0, captured: 0, refunded: 0 };
    payments.set(id, payment);
    if (outcome === 'decline')
      return move(payment, 'failed', { source: { ...source, message: 'INSUFFICIENT FUNDS' } });
    return move(payment, manual ? 'authorized' : 'paid');
  }

  const addresses = { success_url: z.url(), back_url: z.url(), expired_at: z.iso.datetime() };
  fake.route('POST /v1/invoices', { ...sale, ...addresses }, (input) => {
    const invoice = { ...input, id: randomUUID(), status: 'initiated', url: `${fake.url}/pay`, payments: [] };
    invoices.set(invoice.id, invoice);
    return invoice;
  });
  fake.route('GET /v1/invoices/:id', {}, (_, { id }) => found(invoices, id));
  fake.route('PUT /v1/invoices/:id/cancel', {}, (_, { id }) =>
    Object.assign(found(invoices, id), { status: 'canceled' }),
  );

  const source = z.strictObject({ type: z.literal('token'), token: z.string(), manual: z.boolean() });
  fake.route(
    'POST /v1/payments',
    { ...sale, given_id: z.uuidv4(), callback_url: z.url(), source },
    (input) => {
      insist(!payments.has(input.given_id), 'Payment is already created.');
      insist(tokens.has(input.source.token), 'The token is invalid.');
      return addPayment({ ...input, ...input.source, id: input.given_id }, fake.takeChargeOutcome());
    },
  );
  fake.route('GET /v1/payments', {}, () => ({ payments: [...payments.values()] }));
  fake.route('GET /v1/payments/:id', {}, (_, { id }) => found(payments, id));
  fake.route('POST /v1/payments/:id/capture', { amount: z.int() }, ({ amount }, { id }) => {
    const payment = found(payments, id);
    insist(payment.status === 'authorized' && amount <= payment.amount, 'This cannot be captured.');
    return move(payment, 'captured', { captured: amount });
  });
  fake.route('POST /v1/payments/:id/void', {}, (_, { id }) => move(found(payments, id), 'voided'));
  fake.route('POST /v1/payments/:id/refund', { amount: z.int() }, ({ amount }, { id }) => {
    const payment = found(payments, id);
    insist(
      ['paid', 'captured'].includes(payment.status) && amount <= (payment.captured || payment.amount),
      'This cannot be refunded.',
    );
    return move(payment, 'refunded', { refunded: amount });
  });

  return Object.assign(fake, {
    settings,
    void: (id) => move(found(payments, id), 'voided'),
    async pay({ reference, presentation }, outcome = 'succeed') {
      const invoice = found(invoices, reference);
      const { manual, save_card: saves } = JSON.parse(presentation.options?.form ?? '{}').credit_card ?? {};
      const token = saves ? newId('token') : null;
      if (token && outcome === 'succeed') tokens.add(token);
      const { amount, currency } = invoice;
      invoice.payments.push(addPayment({ amount, currency, invoice_id: reference, manual, token }, outcome));
      if (outcome === 'succeed') invoice.status = 'paid';
    },
  }).start();
}
