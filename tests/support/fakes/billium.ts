// Billium, where the buyer here pays a fee of 1 on top.
import Stripe from 'stripe';
import { z } from 'zod';
import { FakeProvider, found, insist, newId } from './fake-provider';

export function startBilliumFake() {
  const settings = {
    api_key: newId('sk'),
    merchant_id: newId('mer'),
    webhook_secret: newId('whsec'),
    checkout_url: 'https://billium.example/pay/{id}',
  };
  const invoices = new Map();
  const fake = new FakeProvider({
    slug: 'billium',
    isAuthorized: ({ headers }) => headers['x-api-key'] === settings.api_key,
    idempotencyKey: ({ headers }) => headers['idempotency-key'],
    errorBody: ({ message }) => ({ error: 'Bad Request', message }),
  });

  function move(id, status, payments = []) {
    const payload = JSON.stringify({
      id: newId('evt'),
      event: `invoice.${status.toLowerCase()}`,
      data: { invoiceId: id },
    });
    // Billium signs as Stripe does.
    const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret: settings.webhook_secret });
    fake.queueWebhook(payload, { 'x-signature': signature });
    return Object.assign(found(invoices, id), { status, payments });
  }

  const base = `/v1/merchants/merchant/${settings.merchant_id}/invoices`;
  const invoice = {
    name: z.string().max(200),
    rawAmount: z.number().min(0).max(1_000_000),
    currency: z.string(),
    customerEmail: z.email(),
    customerName: z.string(),
    redirectUrl: z.url(),
  };
  fake.route(`POST ${base}`, invoice, ({ rawAmount, currency }) => {
    const amounts = { rawAmount: rawAmount.toFixed(6), endAmount: (rawAmount + 1).toFixed(6) };
    const made = { id: newId('inv'), status: 'AWAITING_PAYMENT', currency, payments: [], ...amounts };
    invoices.set(made.id, made);
    return made;
  });
  fake.route(`GET ${base}`, { limit: z.coerce.number().max(100) }, ({ limit }) => ({
    data: [...invoices.values()].slice(0, limit),
  }));
  fake.route(`GET ${base}/:id`, {}, (_, { id }) => found(invoices, id));
  fake.route(`POST ${base}/:id/cancel`, {}, (_, { id }) => {
    insist(
      ['AWAITING_PAYMENT', 'PENDING_CONFIRMATION'].includes(found(invoices, id).status),
      'The invoice is final',
    );
    return move(id, 'CANCELLED');
  });

  return Object.assign(fake, {
    settings,
    pay: async ({ reference }, outcome = 'succeed') =>
      move(reference, outcome === 'succeed' ? 'PAID' : 'EXPIRED'),
    /** A transfer of `amount` in `coin`, which leaves the invoice in `status`. */
    receive: (reference, status, amount, coin) =>
      move(reference, status, [{ amount, currency: coin, confirmedTxAt: new Date().toISOString() }]),
  }).start();
}
