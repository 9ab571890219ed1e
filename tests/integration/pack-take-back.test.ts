// A pack whose money goes back loses that share of its units.
import { describe, expect, it } from 'vitest';
import { inTransaction } from '@/lib/operation/context';
import { beginRefund } from '@/lib/payments/begin-refund';
import { lockPayment } from '@/lib/payments/find';
import { sendRefund } from '@/lib/payments/send-refund';
import { sandboxWithStripe } from '../support/connected-stripe';
import { createSandbox } from '../support/sandbox';
import { usageOf } from '../support/usage';
import { drainWorker } from '../support/worker';

/** 1,000 calls for 90.00, on a plan that includes none. */
async function buyPack(box) {
  await box.addFeature('calls', 'metered');
  await box.addPlan('free', 0, { items: [{ feature: 'calls', included: 0 }] });
  await box.subscribe('free');
  await box.post('/credit_packs', {
    key: 'bulk',
    name: 'Bulk',
    feature: 'calls',
    currency: 'USD',
    value: 1000,
    amount: 9000,
  });
  const invoice = await box.post('/credit_packs/bulk/purchase', { customer: 'acme' });
  const [payment] = await box.all('/payments');
  const { track, check } = usageOf(box);
  return {
    ...{ box, payment, track },
    left: async () => (await check('calls')).remaining,
    refund: (body?) => box.post(`/payments/${payment.id}/refund`, body),
    credit: (amount) => box.post('/credit_notes', { invoice: invoice.id, amount, reason: 'goodwill' }),
  };
}

async function withPack(customer?) {
  const box = await createSandbox();
  await box.addCustomer(customer);
  return buyPack(box);
}

describe('a pack', () => {
  it('that is refunded loses what is unspent, and other grants keep theirs', async () => {
    const { box, track, refund, left } = await withPack();
    await track('calls', 50);
    await box.post('/customers/acme/grants', { feature: 'calls', value: 70 });
    await refund();
    expect(await left()).toBe(70);
    expect(await track('calls', 71)).toMatchObject({ allowed: false });
    expect((await box.all('/customers/acme/grant_entries')).at(-1)).toMatchObject({
      change: 'removed',
      value: -950,
    });
  });

  it('loses all its units over refunds that do not divide them, tax and all', async () => {
    const { box, refund, left } = await withPack({ taxes: [{ name: 'VAT', percent: '20' }] });
    for (const expected of [667, 334, 0]) {
      await refund({ amount: 3600 });
      await drainWorker(box);
      expect(await left()).toBe(expected);
    }
  });

  it('that is credited loses its share once, also when that credit is paid back', async () => {
    const { credit, refund, left } = await withPack();
    await credit(2250);
    expect(await left()).toBe(750);
    await refund({ from_balance: true });
    expect(await left()).toBe(750);
  });

  it('keeps its units while the setting is off, and turning it on does not reach back', async () => {
    const { box, refund, left } = await withPack();
    await box.patch('/settings/usage', { take_back_pack_units: false });
    await refund({ amount: 4500 });
    expect(await left()).toBe(1000);
    await box.patch('/settings/usage', { take_back_pack_units: true });
    await refund({ amount: 900 });
    expect(await left()).toBe(900);
  });

  it('loses them when a refund that was under way succeeds', async () => {
    const { box, payment, left } = await withPack();
    const ctx = await box.context();
    const { id } = await inTransaction(ctx, async (tx) =>
      beginRefund(tx, await lockPayment(tx, payment.id), {}),
    );
    await drainWorker(box);
    expect(await left()).toBe(1000);
    await sendRefund(ctx, id);
    await drainWorker(box);
    expect(await left()).toBe(0);
  });

  it('follows a refund made at the provider, and a lost dispute', async () => {
    const { box, fake, deliver, saveCard } = await sandboxWithStripe();
    await saveCard();
    const { left } = await buyPack(box);
    const [{ id: intent }] = fake.all('payment_intent');
    fake.refund(intent, 900);
    await deliver();
    expect(await left()).toBe(900);
    await fake.dispute(intent, 'lost');
    await deliver();
    expect(await left()).toBe(0);
  });
});
