import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refunds } from '@/db/schema/payments';
import { inTransaction } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';
import { undoRefund } from '@/lib/payments/refund';
import { divide } from '@/lib/payouts/split';
import { concurrently } from '../support/api-client';
import { createSandbox } from '../support/sandbox';

const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);
const rules = (percents) =>
  Object.entries(percents).map(([recipient, percent]) => ({ recipient, percent: String(percent) }));

async function marketplace() {
  const box = await createSandbox();
  await box.addCustomer({ card: null });
  for (const name of ['ana', 'bo']) {
    await box.post('/recipients', {
      external_id: name,
      name,
      bank_account: { holder: name, number: `DE0012345678${name}` },
    });
  }
  return Object.assign(box, {
    async receive(amount, paid = amount) {
      const invoice = await box.issueInvoice(amount);
      return (
        await box.post('/payments', {
          invoice: invoice.id,
          provider: 'manual',
          amount: paid,
          confirm_overpayment: true,
        })
      ).id;
    },
    split: (payment, percents, rest) =>
      box.post(`/payments/${payment}/split`, { rules: rules(percents), ...rest }),
    refund: (payment, amount) => box.post(`/payments/${payment}/refund`, { amount }),
    payOut: () => box.post('/settlement_batches', { currency: 'USD', include_balances: true }),
    async balance(recipient) {
      const [{ available, held } = { available: 0, held: 0 }] = (await box.get(`/recipients/${recipient}`))
        .balances;
      return { available, held };
    },
    async ledger() {
      return Object.fromEntries(
        (await box.get('/ledger/trial_balance')).data.map((row) => [row.key, row.closing]),
      );
    },
  });
}

describe('splits', () => {
  it('shrink once when credit is paid back, even if the bank returns it and it is sent again', async () => {
    const box = await marketplace();
    const payment = await box.receive(10000);
    await box.split(payment, { ana: 70 });
    const [invoice] = await box.invoices();
    await box.post('/credit_notes', { invoice: invoice.id, amount: 8000, reason: 'goodwill' });
    const payBack = () => box.post(`/payments/${payment}/refund`, { from_balance: true });
    await payBack();
    expect(await box.balance('ana')).toMatchObject({ available: 1400 });
    await inTransaction(await box.context(), async (tx) =>
      undoRefund(tx, await findRow(tx, refunds), 'Returned'),
    );
    expect(await payBack()).toMatchObject({ amount: 8000 });
    expect(await box.balance('ana')).toMatchObject({ available: 1400 });
  });

  it('adds up to the payment, and makes recipients that are new', async () => {
    const box = await marketplace();
    const split = await box.split(await box.receive(10001), { ana: '33.33', 'new seller': '33.33' });
    expect(split).toMatchObject({
      splits: [
        { recipient: 'ana', amount: 3333 },
        { recipient: 'new seller', amount: 3333 },
      ],
      remainder: 3335,
    });
    expect(await box.balance('new%20seller')).toEqual({ available: 3333, held: 0 });
  });

  it("takes commission and a share of the provider's fee", () => {
    const terms = { rules: rules({ ana: 60, bo: 30 }), commission_percent: '10', fee_bearer: 'shared' };
    expect(divide(10000, 320, terms)).toMatchObject([
      { commission: 600, fee: 192, amount: 5208 },
      { commission: 300, fee: 96, amount: 2604 },
    ]);
    expect(divide(10000, 320, { ...terms, fee_bearer: 'platform' })).toMatchObject([
      { amount: 5400 },
      { amount: 2700 },
    ]);
  });

  it('never gives a negative share, or more than the payment', () => {
    const percents = fc.array(fc.integer({ min: 0, max: 2500 }), { minLength: 1, maxLength: 4 });
    const property = fc.property(
      fc.integer({ min: 1, max: 1e9 }),
      fc.nat(5000),
      percents,
      fc.nat(100),
      (amount, fee, hundredths, commission) => {
        const given = hundredths.map((part, index) => ({
          recipient: `r${index}`,
          percent: (part / 100).toFixed(2),
        }));
        const portions = divide(amount, fee, {
          rules: given,
          commission_percent: String(commission),
          fee_bearer: 'shared',
        });
        expect(
          portions.flatMap((part) => [part.amount, part.fee, part.commission]).filter((part) => part < 0),
        ).toEqual([]);
        expect(sum(portions.map((part) => part.amount + part.fee + part.commission))).toBeLessThanOrEqual(
          amount,
        );
      },
    );
    fc.assert(property, { seed: 8, numRuns: 500 });
  });

  it('refuses bad rules and a second split, and can be undone until it is paid out', async () => {
    const box = await marketplace();
    const payment = await box.receive(1000);
    const path = `/payments/${payment}/split`;
    expect(await box.refusal('POST', path, { rules: rules({ ana: 60, bo: 41 }) })).toMatchObject({
      status: 400,
      param: 'rules',
    });
    expect(
      await box.refusal('POST', path, { rules: [...rules({ ana: 1 }), ...rules({ ana: 2 })] }),
    ).toMatchObject({ param: 'rules.1.recipient' });
    const statuses = await concurrently(
      4,
      async () => (await box.request('POST', path, { rules: rules({ ana: 50 }) })).status,
    );
    expect(statuses.filter((status) => status === 409)).toHaveLength(3);
    expect(await box.delete(path)).toMatchObject({ splits: [], remainder: 1000 });
    await box.split(payment, { bo: 100 });
    await box.payOut();
    expect(await box.refusal('DELETE', path)).toMatchObject({ code: 'amount_exceeds_balance' });
    expect(await box.refusal('POST', '/holds', { payment, reason: 'Too late' })).toMatchObject({
      code: 'amount_exceeds_balance',
    });
  });

  it('takes back each share in proportion, down to nothing', async () => {
    const box = await marketplace();
    const payment = await box.receive(10000);
    await box.split(payment, { ana: 60, bo: 30 }, { commission_percent: '10' });
    await box.refund(payment, 2500);
    expect(await box.get(`/payments/${payment}/split`)).toMatchObject({
      splits: [
        { amount: 4050, amount_refunded: 1350 },
        { amount: 2025, amount_refunded: 675 },
      ],
      remainder: 1425,
    });
    await box.refund(payment, 1);
    await box.refund(payment);
    expect(await box.ledger()).toMatchObject({ cash: 0, recipients_payable: 0, shared_revenue: 0 });
  });

  it("keeps shares taken back when a refund bounces, since it becomes the customer's credit", async () => {
    const box = await marketplace();
    const payment = await box.receive(1000);
    await box.split(payment, { ana: 50 });
    await box.refund(payment, 400);
    await inTransaction(await box.context(), async (tx) =>
      undoRefund(tx, await findRow(tx, refunds), 'Card closed'),
    );
    expect(await box.get(`/payments/${payment}/split`)).toMatchObject({
      splits: [{ amount: 300 }],
      remainder: 300,
    });
    expect(await box.ledger()).toMatchObject({ cash: 1000, customer_credit: -400, recipients_payable: -300 });
  });

  it("leaves an overpayment, which is the customer's, out of the shares", async () => {
    const box = await marketplace();
    const payment = await box.receive(1000, 1500);
    await box.split(payment, { ana: 100 });
    await box.refund(payment, 600);
    expect(await box.balance('ana')).toEqual({ available: 900, held: 0 });
  });
});

describe('holds', () => {
  it('releases in parts, refunds from escrow first, and releases the rest on its date', async () => {
    const box = await marketplace();
    const payment = await box.receive(10000);
    const hold = await box.post('/holds', {
      payment,
      amount: 6000,
      reason: 'Until delivery',
      release_at: '2025-04-10T00:00:00Z',
    });
    await box.split(payment, { ana: 80 });
    expect(await box.balance('ana')).toEqual({ available: 3200, held: 4800 });
    await box.post(`/holds/${hold.id}/release`, { amount: 1000 });
    await box.refund(payment, 2000);
    expect(await box.balance('ana')).toEqual({ available: 4000, held: 2400 });
    expect(await box.refusal('POST', `/holds/${hold.id}/release`, { amount: 3001 })).toMatchObject({
      code: 'amount_exceeds_balance',
    });
    expect(await box.refusal('POST', '/holds', { payment, amount: 5001, reason: 'More' })).toMatchObject({
      code: 'amount_exceeds_payment',
    });

    await box.advanceTo('2025-04-10');
    expect(await box.get(`/holds/${hold.id}`)).toMatchObject({
      status: 'released',
      amount_released: 4000,
      amount_refunded: 2000,
    });
    expect(await box.balance('ana')).toEqual({ available: 6400, held: 0 });
  });
});

describe('settlements', () => {
  it('schedules, previews, processes, fails, retries and completes', async () => {
    const box = await marketplace();
    await box.patch('/recipients/bo', { bank_account: { holder: '=cmd()', number: '00123456' } });
    await box.split(await box.receive(10000), { ana: 50, bo: 30, cy: 10 });
    const later = await box.post('/settlements', {
      recipient: 'ana',
      currency: 'USD',
      amount: 2000,
      scheduled_for: '2025-05-01T00:00:00Z',
    });
    expect(
      await box.refusal('POST', '/settlements', { recipient: 'ana', currency: 'USD', amount: 3001 }),
    ).toMatchObject({ code: 'amount_exceeds_balance' });
    const terms = { currency: 'USD', include_balances: true };
    expect(await box.post('/settlement_batches/preview', terms)).toMatchObject({
      total: 6000,
      skipped: [{ recipient_name: 'cy', reason: 'no_bank_account' }],
    });
    expect(await box.refusal('POST', '/settlement_batches', { ...terms, expected_total: 1 })).toMatchObject({
      code: 'price_changed',
    });
    expect(await box.all('/settlements')).toHaveLength(1);

    const batch = await box.payOut();
    const [toAna, toBo] = await box.all(`/settlements?batch=${batch.id}`);
    const file = async () =>
      String(await box.get(`/settlement_batches/${batch.id}/file`))
        .trim()
        .split('\r\n')
        .slice(1);
    expect(await file()).toEqual([
      `${toAna.id},ana,DE0012345678ana,,30.00,USD`,
      `${toBo.id},'=cmd(),00123456,,30.00,USD`,
    ]);
    await box.post(`/settlements/${toBo.id}/fail`, { reason: 'Account closed' });
    expect(await file()).toHaveLength(1);
    await box.post(`/settlement_batches/${batch.id}/complete`, { transfer_reference: 'T-1' });
    expect(
      await box.refusal('POST', `/settlements/${toAna.id}/complete`, { transfer_reference: 'T-2' }),
    ).toMatchObject({ code: 'invalid_state' });

    await box.post(`/settlements/${toBo.id}/retry`);
    await box.advanceTo('2025-05-01');
    expect(await box.post('/settlement_batches', { currency: 'USD' })).toMatchObject({
      total: 5000,
      settlement_count: 2,
    });
    await box.post(`/settlements/${later.id}/complete`, { transfer_reference: 'T-3' });
    expect(await box.ledger()).toMatchObject({
      cash: 5000,
      payouts_in_transit: -3000,
      recipients_payable: -1000,
    });
  });

  it('pays a balance once however many batches race, and nets a later refund against later shares', async () => {
    const box = await marketplace();
    const first = await box.receive(1000);
    await box.split(first, { ana: 100 });
    await concurrently(5, () => box.payOut().catch(() => null));
    expect(await box.all('/settlements')).toMatchObject([{ amount: 1000 }]);
    await box.refund(first, 400);
    expect(await box.balance('ana')).toMatchObject({ available: -400 });
    await box.split(await box.receive(1000), { ana: 100 });
    expect(await box.payOut()).toMatchObject({ total: 600 });
  });
});

describe('any sequence of holds, releases, splits, refunds and settlements', () => {
  const KINDS = [
    'hold',
    'release',
    'undo',
    'refund',
    'schedule',
    'complete',
    ...Array(2).fill(['split', 'batch', 'fail', 'retry']).flat(),
  ];
  const step = fc.record({
    kind: fc.constantFrom(...KINDS),
    pick: fc.nat(11),
    amount: fc.integer({ min: 1, max: 700 }),
    percent: fc.integer({ min: 1, max: 66 }),
  });
  const AMOUNTS = [1001, 2999];

  async function requestFor(box, payments, { kind, pick, amount, percent }) {
    const payment = payments[pick % payments.length];
    const oneOf = async (path) => {
      const rows = await box.all(path);
      return rows[pick % rows.length]?.id ?? 'none';
    };
    const requests = {
      hold: async () => ['POST', '/holds', { payment, amount, reason: 'Dispute' }],
      release: async () => [
        'POST',
        `/holds/${await oneOf('/holds?open=true')}/release`,
        { amount: Math.ceil(amount / 3) },
      ],
      split: async () => [
        'POST',
        `/payments/${payment}/split`,
        { rules: rules({ ana: percent, bo: '33.33' }), commission_percent: String(pick) },
      ],
      undo: async () => ['DELETE', `/payments/${payment}/split`],
      refund: async () => ['POST', `/payments/${payment}/refund`, { amount }],
      schedule: async () => [
        'POST',
        '/settlements',
        { recipient: pick % 2 ? 'ana' : 'bo', currency: 'USD', amount: percent },
      ],
      batch: async () => ['POST', '/settlement_batches', { currency: 'USD', include_balances: pick % 3 > 0 }],
      complete: async () => [
        'POST',
        `/settlements/${await oneOf('/settlements?status=processing')}/complete`,
        { transfer_reference: 'T' },
      ],
      fail: async () => ['POST', `/settlements/${await oneOf('/settlements')}/fail`, { reason: 'Returned' }],
      retry: async () => ['POST', `/settlements/${await oneOf('/settlements?status=failed')}/retry`, {}],
    };
    return requests[kind]();
  }

  it('neither makes nor loses a cent, and pays out no more than a recipient has', async () => {
    const succeeded = new Set();
    const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
      const box = await marketplace();
      const payments = [await box.receive(AMOUNTS[0]), await box.receive(AMOUNTS[1])];
      let kept = sum(AMOUNTS);
      for (const next of steps) {
        const { status, body } = await box.request(...(await requestFor(box, payments, next)));
        expect(status).toBeLessThan(500);
        if (status >= 400) continue;
        succeeded.add(next.kind);
        if (next.kind === 'refund') kept -= next.amount;

        const splits = await Promise.all(payments.map((id) => box.get(`/payments/${id}/split`)));
        const recipients = await box.all('/recipients');
        const sent = (await box.all('/settlements')).filter(({ status }) =>
          ['processing', 'completed'].includes(status),
        );
        const owed = sum(
          recipients.flatMap(({ balances }) => balances.map(({ available, held }) => available + held)),
        );
        const paidOut = sum(sent.map(({ amount }) => amount));
        expect(owed + paidOut + sum(splits.map(({ remainder }) => remainder))).toBe(kept);
        expect(Math.min(...splits.map(({ remainder }) => remainder))).toBeGreaterThanOrEqual(0);
        expect(paidOut).toBeLessThanOrEqual(sum(AMOUNTS));
        for (const { recipient } of sent.filter(({ batch }) => batch === body.id)) {
          expect(recipients.find(({ id }) => id === recipient).balances[0].available).toBeGreaterThanOrEqual(
            0,
          );
        }
      }
    });
    await fc.assert(property, { seed: 8, numRuns: 4, endOnFailure: true });
    expect([...succeeded].sort()).toEqual([...new Set(KINDS)].sort());
  });
});

it('raises an event for a recipient who is created or changed, without their account number', async () => {
  const box = await marketplace();
  await box.split(await box.receive(1000), { ana: 50, cy: 50 });
  await box.patch('/recipients/cy', { bank_account: { holder: 'Cy', number: 'DE00123456789' } });
  const events = (await box.all('/events')).filter(({ type }) => type.startsWith('recipient.'));
  expect(events.map(({ type, data }) => [type, data.external_id])).toEqual([
    ['recipient.created', 'ana'],
    ['recipient.created', 'bo'],
    ['recipient.created', 'cy'],
    ['recipient.updated', 'cy'],
  ]);
  expect(events.at(-1).data.bank_account).toEqual({ holder: 'Cy', last4: '6789' });
  expect(JSON.stringify(events)).not.toContain('DE00');
});
