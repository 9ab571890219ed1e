// A credit returns the tax of what it reverses, whatever the rates are by then.
import { describe, expect, it } from 'vitest';
import { at, perUnit } from '../support/api-client';
import { subscribedWith } from '../support/usage';
import { drainWorker } from '../support/worker';

const CALLS = { feature: 'calls', overage: 'charge', price: perUnit(10) };
const APRIL = at('2025-04-02');

const vat = (percent) => ({ taxes: percent === null ? [] : [{ name: 'VAT', percent }] });

const taxedLines = ({ lines }, wanted?) =>
  lines
    .filter(({ type }) => !wanted || type === wanted)
    .map(({ amount, taxes }) => [amount, ...taxes.map((tax) => `${tax.percent}%: ${tax.amount}`)]);

async function taxedAt(percent, item = CALLS, plan?) {
  const story = await subscribedWith(item, { customer: vat(percent), plan });
  const { box } = story;
  return {
    ...story,
    setRate: (next) => box.patch('/customers/acme', vat(next)),
    notes: async () => (await box.all('/credit_notes')).map(({ subtotal, tax }) => [subtotal, tax]),
    latest: async () => (await box.invoices()).at(-1),
    /** The tax charged less the tax returned, by rate. */
    async taxKept() {
      const kept = {};
      const add = (documents, sign) => {
        for (const tax of documents.flatMap(({ taxes }) => taxes))
          kept[tax.percent] = (kept[tax.percent] ?? 0) + sign * tax.amount;
      };
      add(await box.invoices(), 1);
      add(await box.all('/credit_notes'), -1);
      return kept;
    },
  };
}

describe('voided usage', () => {
  it('is credited at the rate that it was billed at', async () => {
    const { box, report, voidEvent, latest, notes } = await taxedAt(null, CALLS, { amount: 2000 });
    await box.patch('/customers/acme', { taxes: null, address: { country: 'EE' } });
    await box.post('/tax_rates', { country: 'EE', name: 'VAT', percent: '22', end_date: '2025-05-31' });
    await box.post('/tax_rates', { country: 'EE', name: 'VAT', percent: '24', start_date: '2025-06-01' });
    await report('calls', { id: 'wrong', value: 100 });
    await box.advanceTo('2025-05-01');
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-06-01');
    expect(taxedLines(await latest())).toEqual([[2000, '24%: 480']]);
    expect(await notes()).toEqual([[1000, 220]]);
    expect(await latest()).toMatchObject({ credit_applied: 1220, amount_paid: 1260 });
  });

  it('that was billed under two rates returns the later first', async () => {
    const { box, report, voidEvent, setRate, latest, notes } = await taxedAt('22', CALLS, { amount: 5000 });
    await report('calls', { id: 'wrong', value: 100 });
    await box.advanceTo('2025-05-01');
    await setRate('24');
    await report('calls', { value: 30, timestamp: APRIL });
    await box.advanceTo('2025-06-01');
    expect(taxedLines(await latest(), 'usage_adjustment')).toEqual([[300, '24%: 72']]);
    await setRate('10');
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-07-01');
    expect((await notes()).sort()).toEqual([
      [300, 72],
      [700, 154],
    ]);
  });

  it('after the end is credited on the invoice that billed it', async () => {
    const { box, act, report, voidEvent, setRate } = await taxedAt('22');
    await report('calls', { id: 'wrong', value: 50 });
    await box.advanceTo('2025-05-01');
    await setRate('24');
    await box.advanceTo('2025-06-02');
    await act('cancel', { timing: 'now' });
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-06-03');
    const invoice = (await box.invoices())[1].id;
    expect(await box.all('/credit_notes')).toMatchObject([{ invoice, tax: 110, total: 610 }]);
  });

  it('beyond a commitment returns the tax of what was charged beyond it', async () => {
    const plan = { minimum_commitment: 3000 };
    const { box, report, voidEvent, setRate, latest, notes } = await taxedAt('22', CALLS, plan);
    await box.advanceTo('2025-05-01');
    await setRate('24');
    await report('calls', { id: 'wrong', value: 250, timestamp: APRIL });
    await box.advanceTo('2025-06-01');
    expect(taxedLines(await latest(), 'usage_adjustment')).toEqual([[500, '24%: 120']]);
    await setRate('10');
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-07-01');
    expect(await notes()).toEqual([[500, 120]]);
  });
});

it('a volume price that falls gives back the tax that it charged', async () => {
  const tiers = [
    { up_to: 100, unit_amount: '10' },
    { up_to: null, unit_amount: '5' },
  ];
  const item = { ...CALLS, price: { model: 'volume', tiers } };
  const { box, track, setRate, notes } = await taxedAt('22', item);
  await box.patch('/settings/usage', { early_invoice_amounts: { USD: 1000 } });
  await track('calls', 100);
  await box.advanceTo('2025-04-16');

  await setRate('24');
  await track('calls', 20);
  await box.advanceTo('2025-05-01');
  expect(await notes()).toEqual([[400, 88]]);
});

describe('unused time', () => {
  const ENDING = { timing: 'now', prorate: true };

  /** 100.00 a month under one rate, and the middle of April, when the customer changes and a second plan is on offer. */
  async function halfway(before, change, amount = 30_000) {
    const story = await taxedAt(before, CALLS, { amount: 10_000 });
    await story.box.addPlan('other', amount);
    await story.box.advanceTo('2025-04-16');
    await story.box.patch('/customers/acme', change);
    return story;
  }

  async function upgraded(...terms) {
    const story = await halfway(...terms);
    const preview = await story.act('preview_change', { plan: 'other', timing: 'now' });
    await story.act('change', { plan: 'other', timing: 'now' });
    const invoice = await story.latest();
    expect(invoice.amount_paid).toBe(preview.amount_due);
    return { ...story, preview, invoice };
  }

  it('has the rate that it was billed at, and is credited once the new time is paid', async () => {
    const { box, preview, invoice, notes } = await upgraded('22', vat('24'));
    expect(preview).toMatchObject({ total: 12_500, credit_set_aside: 6100, amount_due: 18_600 });
    expect(taxedLines(invoice)).toEqual([[15_000, '24%: 3600']]);
    expect(await notes()).toEqual([[5000, 1100]]);
    expect((await box.get('/customers/acme')).credit_balance).toBe(6100);
  });

  it('is not credited if the upgrade is declined', async () => {
    const { box, act, notes } = await halfway('22', vat('24'));
    await box.post('/customers/acme/payment_methods', { provider: 'sandbox', token: 'declines' });
    await expect(act('change', { plan: 'other' })).rejects.toThrow('402');
    expect(await notes()).toEqual([]);
  });

  it('is not credited if it was refunded while the upgrade waited for its payment', async () => {
    const { box, act, latest, notes } = await halfway('22', vat('24'));
    const [first] = await box.all('/payments');
    await box.post('/customers/acme/payment_methods', { provider: 'sandbox', token: 'times_out' });
    await act('change', { plan: 'other' });
    await box.post(`/payments/${first.id}/refund`);
    expect(await latest()).toMatchObject({ status: 'open' });
    await box.advanceTo('2025-04-17');
    expect(await latest()).toMatchObject({ status: 'paid' });
    expect(await notes()).toEqual([[10_000, 2200]]);
  });

  it('lowers the invoice of a move to a new version at once', async () => {
    const { box, latest } = await halfway('22', vat('24'));
    await box.patch('/plans/plan', { amount: 30_000 });
    await box.post('/plan_migrations', { plan: 'plan', to_version: 2, timing: 'now' });
    await drainWorker(box);
    expect(await latest()).toMatchObject({ total: 18_600, credit_applied: 6100 });
  });

  it('lowers the new invoice at once where that is sent to pay', async () => {
    const { box, subscription, act, latest } = await halfway('22', vat('24'));
    await box.patch(`/subscriptions/${subscription.id}`, { collection: 'invoice' });
    const preview = await act('preview_change', { plan: 'other' });
    expect(preview).toMatchObject({ total: 12_500, credit_set_aside: 0, amount_due: 12_500 });
    await act('change', { plan: 'other' });
    expect(await latest()).toMatchObject({ total: 18_600, credit_applied: 6100, amount_due: 12_500 });
  });

  it('returns its tax to a customer who has become exempt', async () => {
    const { invoice, notes } = await upgraded('22', { tax_exempt: true });
    expect(invoice).toMatchObject({ tax: 0, total: 15_000, tax_note: 'exempt' });
    expect(await notes()).toEqual([[5000, 1100]]);
  });

  it('returns no tax where it bore none, also where only the new tax makes the change cost anything', async () => {
    const { preview, invoice, notes } = await upgraded(null, vat('24'), 9000);
    expect(preview.total).toBe(580);
    expect(taxedLines(invoice)).toEqual([[4500, '24%: 1080']]);
    expect(await notes()).toEqual([[5000, 0]]);
  });

  it.each([
    ['22', '24', 30_000, 18_600, { 22: 1100, 24: 0 }],
    ['24', '22', 11_000, 6710, { 24: 1200, 22: 0 }],
    ['22', null, 13_000, 6500, { 22: 1100 }],
    [null, '24', 30_000, 18_600, { 24: 0 }],
  ])(
    'after a change from %s percent to %s is credited in full',
    async (before, after, amount, credit, kept) => {
      const { act, taxKept } = await upgraded(before, vat(after), amount);
      expect((await act('preview_cancel', ENDING)).total).toBe(-credit);
      await act('cancel', ENDING);
      expect(await taxKept()).toEqual(kept);
    },
  );

  it('that was refunded is not credited again, and the customer has paid for just what they used', async () => {
    const { box, act, taxKept } = await upgraded('22', vat('24'));
    await box.post(`/payments/${(await box.all('/payments')).at(-1).id}/refund`);
    await act('cancel', ENDING);
    expect((await box.get('/customers/acme')).credit_balance).toBe(6100);
    expect(await taxKept()).toEqual({ 22: 1100, 24: 0 });
  });
});

it('a one-off invoice that only its tax makes positive can be credited in parts', async () => {
  const { box } = await taxedAt(null);
  const lines = [
    { description: 'Returned', quantity: 1, unit_amount: '-5000', taxes: [] },
    { description: 'Sold', quantity: 1, unit_amount: '4500', ...vat('24') },
  ];
  const { id } = await box.issueInvoice(0, { lines });
  for (let half = 1; half <= 2; half += 1) {
    const note = await box.post('/credit_notes', { invoice: id, amount: 290, reason: 'goodwill' });
    expect(note).toMatchObject({ subtotal: -250, tax: 540, total: 290 });
  }
});
