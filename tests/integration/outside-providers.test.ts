// The engine and each adapter together, from a plan's checkout to its renewal and a refund.
import { expect, onTestFinished, test, vi } from 'vitest';
import startStandIn from '@/examples/provider/stand-in.js';
import { deliverWebhooks, placeOrder } from '../support/checkout';
import { FAKES } from '../support/fakes/outside-providers';
import { createSandbox } from '../support/sandbox';

async function orderPlan(slug, fake) {
  onTestFinished(() => fake.stop());
  const box = await createSandbox('2025-04-01');
  await box.post(`/providers/${slug}/connect`, { settings: fake.settings });
  await box.addPlan('basic', 10_000);
  await box.addCustomer({ card: null, phone: '+12025550123' });
  const session = await box.post('/checkout_sessions', { customer: 'acme', plan: 'basic' });
  await placeOrder(session);
  const { db } = await box.context();
  const [checkout] = await db.$client`
    select provider_reference as reference, presentation from checkout_attempts where session_id = ${session.id}`;
  return { box, checkout, deliver: () => deliverWebhooks(box, fake, { duplicate: true, reorder: true }) };
}

async function startExample() {
  vi.stubEnv('PROVIDER_MODULES', './examples/provider/provider.js');
  onTestFinished(() => void vi.unstubAllEnvs());
  return { ...(await startStandIn()), protocol: { slug: 'examplepay' } };
}

test.each([
  ['paypal', 'paid'],
  ['paddle', 'open'],
  ['polar', 'paid'],
  ['tap', 'paid'],
  ['moyasar', 'paid'],
  ['vonpay', 'open'],
  ['examplepay', 'open'],
])('%s takes a first payment, leaves the renewal %s, and refunds once', async (slug, renewal) => {
  const fake = await (FAKES[slug] ?? startExample)();
  const { box, checkout, deliver } = await orderPlan(slug, fake);
  await fake.pay(checkout, 'succeed');
  await deliver();
  const [payment, ...others] = await box.all('/payments');
  expect([payment.status, payment.amount, others]).toEqual(['succeeded', 10_000, []]);

  fake.loseNextReply();
  await box.post(`/payments/${payment.id}/refund`, { amount: 2500 });
  if (slug === 'paddle') fake.decide(fake.all('adj')[0].id, 'approved');
  await box.advanceTo('2025-05-01');
  await deliver();
  expect((await box.all('/invoices')).at(-1)).toMatchObject({ total: 10_000, status: renewal });
  expect(await box.all('/refunds')).toMatchObject([{ amount: 2500 }]);
  expect(await box.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 2500 });
});

test.each([
  ['UNDERPAID', '91', 'USDT', { status: 'open', amount_due: 1000 }, { status: 'succeeded', amount: 9000 }],
  ['OVERPAID', '104', 'USDC', { status: 'paid' }, { status: 'succeeded', amount: 10_300 }],
  [
    'UNDERPAID',
    '0.0009',
    'BTC',
    { status: 'open', amount_due: 10_000 },
    { status: 'processing', needs_review: true },
  ],
])(
  'Billium reporting %s with %s %s reaches the invoice as such',
  async (status, amount, coin, invoice, payment) => {
    const fake = await FAKES.billium();
    const { box, checkout, deliver } = await orderPlan('billium', fake);
    fake.receive(checkout.reference, status, amount, coin);
    await deliver();
    expect(await box.all('/invoices')).toMatchObject([invoice]);
    expect(await box.all('/payments')).toMatchObject([payment]);
  },
);

test('a payment that is voided at Moyasar after it was collected goes back whole', async () => {
  const fake = await FAKES.moyasar();
  const { box, checkout, deliver } = await orderPlan('moyasar', fake);
  await fake.pay(checkout);
  await deliver();
  fake.void((await box.all('/payments'))[0].provider_reference);
  await deliver();
  expect(await box.all('/payments')).toMatchObject([{ status: 'succeeded', amount_refunded: 10_000 }]);
});
