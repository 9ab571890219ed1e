// A credit returns the tax of what it reverses, whatever the rates are by then.
import { describe, expect, it } from 'vitest';
import { at, perUnit } from '../support/api-client';
import { subscribedWith } from '../support/usage';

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
    const { box, report, voidEvent, latest } = await taxedAt(null, CALLS, { amount: 2000 });
    await box.patch('/customers/acme', { taxes: null, address: { country: 'EE' } });
    await box.post('/tax_rates', { country: 'EE', name: 'VAT', percent: '22', end_date: '2025-05-31' });
    await box.post('/tax_rates', { country: 'EE', name: 'VAT', percent: '24', start_date: '2025-06-01' });
    await report('calls', { id: 'wrong', value: 100 });
    await box.advanceTo('2025-05-01');
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-06-01');
    expect(taxedLines(await latest())).toEqual([
      [2000, '24%: 480'],
      [-1000, '22%: -220'],
    ]);
    expect((await latest()).total).toBe(1260);
  });

  it('that was billed under two rates returns the later first', async () => {
    const { box, report, voidEvent, setRate, latest } = await taxedAt('22', CALLS, { amount: 5000 });
    await report('calls', { id: 'wrong', value: 100 });
    await box.advanceTo('2025-05-01');
    await setRate('24');
    await report('calls', { value: 30, timestamp: APRIL });
    await box.advanceTo('2025-06-01');
    expect(taxedLines(await latest(), 'usage_adjustment')).toEqual([[300, '24%: 72']]);
    await setRate('10');
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-07-01');
    expect(taxedLines(await latest(), 'usage_adjustment')).toEqual([
      [-700, '22%: -154'],
      [-300, '24%: -72'],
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
    const { box, report, voidEvent, setRate, latest } = await taxedAt('22', CALLS, plan);
    await box.advanceTo('2025-05-01');
    await setRate('24');
    await report('calls', { id: 'wrong', value: 250, timestamp: APRIL });
    await box.advanceTo('2025-06-01');
    expect(taxedLines(await latest(), 'usage_adjustment')).toEqual([[500, '24%: 120']]);
    await setRate('10');
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-07-01');
    expect(taxedLines(await latest(), 'usage_adjustment')).toEqual([[-500, '24%: -120']]);
  });
});

it('a volume price that falls gives back the tax that it charged', async () => {
  const tiers = [
    { up_to: 100, unit_amount: '10' },
    { up_to: null, unit_amount: '5' },
  ];
  const item = { ...CALLS, price: { model: 'volume', tiers } };
  const { box, act, track, setRate, latest } = await taxedAt('22', item);
  await track('calls', 100);
  await box.advanceTo('2025-04-16');
  await box.addPlan('support', 0, { kind: 'addon' });
  await act('change', { addons: [{ plan: 'support' }], timing: 'now' });
  await setRate('24');
  await track('calls', 20);
  await box.advanceTo('2025-05-01');
  expect(taxedLines(await latest(), 'usage')).toEqual([[-400, '22%: -88']]);
});

describe('unused time', () => {
  /** 100.00 a month under one rate, and from the middle of April another plan under another. */
  async function upgraded(before, change, amount = 30_000) {
    const story = await taxedAt(before, CALLS, { amount: 10_000 });
    const { box, act } = story;
    await box.addPlan('big', amount);
    await box.advanceTo('2025-04-16');
    await box.patch('/customers/acme', change);
    const preview = await act('preview_change', { plan: 'big' });
    await act('change', { plan: 'big' });
    const invoice = await story.latest();
    expect(invoice).toMatchObject({ lines: preview.lines, taxes: preview.taxes, total: preview.total });
    return { ...story, invoice };
  }

  it('has the rate that it was billed at, beside new time at the new rate', async () => {
    const { invoice } = await upgraded('22', vat('24'));
    expect(taxedLines(invoice)).toEqual([
      [-5000, '22%: -1100'],
      [15_000, '24%: 3600'],
    ]);
    expect(invoice.total).toBe(12_500);
  });

  it('returns its tax to a customer who has become exempt, and the invoice still says so', async () => {
    const { invoice } = await upgraded('22', { tax_exempt: true });
    expect(invoice).toMatchObject({ tax: -1100, total: 8900, tax_note: 'exempt' });
  });

  it('returns no tax where it bore none', async () => {
    const { invoice } = await upgraded(null, vat('24'));
    expect(taxedLines(invoice)).toEqual([[-5000], [15_000, '24%: 3600']]);
  });

  it.each([
    ['22', '24', 30_000, 18_600, { 22: 1100, 24: 0 }],
    ['24', '22', 11_000, 6710, { 24: 1200, 22: 0 }],
    ['22', null, 13_000, 6500, { 22: 1100 }],
    [null, '24', 30_000, 18_600, { 24: 0 }],
  ])(
    'that was bought with a credit at %s percent is credited in full at %s',
    async (before, after, amount, credit, kept) => {
      const { box, act, taxKept } = await upgraded(before, vat(after), amount);
      const ending = { timing: 'now', prorate: true };
      expect((await act('preview_cancel', ending)).total).toBe(-credit);
      await act('cancel', ending);
      expect((await box.get('/customers/acme')).credit_balance).toBe(credit);
      expect(await taxKept()).toEqual(kept);
    },
  );

  it('leaves an invoice that can be credited in parts, none of which passes its tax', async () => {
    const { box, invoice } = await upgraded('22', vat('24'));
    const credit = (amount) => box.post('/credit_notes', { invoice: invoice.id, amount, reason: 'goodwill' });
    expect(await credit(11_250)).toMatchObject({ subtotal: 9000, tax: 2250 });
    expect(await credit(1250)).toMatchObject({ subtotal: 1000, tax: 250 });
  });
});
