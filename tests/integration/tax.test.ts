import { describe, expect, it } from 'vitest';
import { createSandbox } from '../support/sandbox';

/** The taxes on an invoice for 100.00 to a new customer. */
async function taxed(box, details, line) {
  const { id } = await box.post('/customers', { name: 'Acme', email: 'acme@example.com', ...details });
  const invoice = await box.issueInvoice(10_000, { customer: id }, line);
  return { ...invoice, charged: invoice.taxes.map(({ name, amount }) => `${name} ${amount}`) };
}

async function withRates(...rates) {
  const box = await createSandbox();
  for (const rate of rates) await box.post('/tax_rates', rate);
  return box;
}

async function editSeller(box, changes) {
  const [seller] = await box.all('/sellers');
  return box.patch(`/sellers/${seller.id}`, changes);
}

describe('tax rates', () => {
  it("of a region replace its country's, however the region is spelt", async () => {
    const box = await withRates(
      { country: 'CA', name: 'GST', percent: '5' },
      { country: 'CA', region: 'ON', name: 'HST', percent: '13' },
      { country: 'CA', region: 'Quebec', name: 'GST', percent: '5' },
      { country: 'CA', region: 'QC', name: 'QST', percent: '9.975' },
    );
    const inRegion = async (region) => (await taxed(box, { address: { country: 'CA', region } })).charged;
    expect(await inRegion('Alberta')).toEqual(['GST 500']);
    expect(await inRegion(' ontario')).toEqual(['HST 1300']);
    expect(await inRegion('Québec')).toEqual(['GST 500', 'QST 998']);
    const again = { country: 'CA', region: 'Ontario', name: 'hst', percent: '13' };
    expect((await box.refusal('POST', '/tax_rates', again)).code).toBe('already_exists');
  });

  it("change over at midnight in the customer's time zone, and never overlap", async () => {
    const box = await createSandbox('2025-06-30T20:59:59.999Z');
    const vat = { country: 'EE', name: 'VAT' };
    const old = await box.post('/tax_rates', { ...vat, percent: '22', end_date: '2025-06-30' });
    const refused = async (...request) => (await box.refusal(...request)).code;
    const next = { ...vat, percent: '24', start_date: '2025-07-01' };
    expect(await refused('POST', '/tax_rates', { ...next, start_date: '2025-06-30' })).toBe('already_exists');
    expect(await box.post('/tax_rates', next)).toMatchObject({ start_date: '2025-07-01', end_date: null });
    expect(await refused('PATCH', `/tax_rates/${old.id}`, { end_date: null })).toBe('already_exists');
    expect(await refused('PATCH', `/tax_rates/${old.id}`, { start_date: '2025-07-01' })).toBe(
      'invalid_request',
    );

    const chargedIn = async (timezone) =>
      (await taxed(box, { address: { country: 'EE' }, timezone })).charged;
    expect(await chargedIn('Europe/Tallinn')).toEqual(['VAT 2200']);
    await box.advanceTo('2025-06-30T21:00:00Z');
    expect(await chargedIn('Europe/Tallinn')).toEqual(['VAT 2400']);
    expect(await chargedIn('UTC')).toEqual(['VAT 2200']);
  });

  it('follow the class of a line, and can be inside the price', async () => {
    const box = await withRates(
      { country: 'DE', name: 'VAT', percent: '19', inclusive: true },
      { country: 'DE', name: 'VAT', percent: '7', tax_class: 'reduced' },
    );
    const german = { address: { country: 'DE' } };
    expect(await taxed(box, german)).toMatchObject({ tax: 1597, total: 10_000 });
    expect(await taxed(box, german, { tax_class: 'reduced' })).toMatchObject({ tax: 700, total: 10_700 });
    expect(await taxed(box, german, { tax_class: 'books' })).toMatchObject({ tax: 1597 });
    expect((await box.get('/tax_classes')).data).toEqual([{ key: 'reduced' }]);
  });

  it("give way to the customer's own, and fall back on the seller's", async () => {
    const box = await withRates({ country: 'DE', name: 'VAT', percent: '19' });
    const seller = await editSeller(box, { default_taxes: [{ name: 'Levy', percent: '1' }] });
    const german = { address: { country: 'DE' } };
    expect(await taxed(box, { ...german, tax_exempt: true })).toMatchObject({ tax: 0, tax_note: 'exempt' });
    expect((await taxed(box, { ...german, taxes: [] })).charged).toEqual([]);
    expect((await taxed(box, { address: { country: 'JP' } })).charged).toEqual(['Levy 100']);
    await box.post('/tax_rates', { country: 'DE', name: 'USt', percent: '16', seller: seller.id });
    expect((await taxed(box, german)).charged).toEqual(['USt 1600']);
  });

  it('change and go without touching an issued invoice', async () => {
    const box = await createSandbox();
    const rate = await box.post('/tax_rates', { country: 'DE', name: 'VAT', percent: '19' });
    const german = { address: { country: 'DE' } };
    const issued = await taxed(box, german);
    await box.patch(`/tax_rates/${rate.id}`, { percent: '20' });
    expect((await taxed(box, german)).tax).toBe(2000);
    await box.delete(`/tax_rates/${rate.id}`);
    expect((await taxed(box, german)).tax).toBe(0);
    expect((await box.get(`/invoices/${issued.id}`)).tax).toBe(1900);
  });
});

it('reverse charges only a business in another country of the EU, once switched on', async () => {
  const box = await withRates(
    ...['DE', 'FR', 'GR', 'GB'].map((country) => ({ country, name: 'VAT', percent: '20' })),
  );
  await editSeller(box, { address: { country: 'DE' } });
  const outcome = async (country, value) => {
    const invoice = await taxed(box, { address: { country }, tax_ids: [{ type: 'VAT', value }] });
    return invoice.tax_note ?? invoice.tax;
  };
  expect(await outcome('FR', 'FR00123456789')).toBe(2000);
  await box.patch('/settings/tax', { eu_reverse_charge: true });
  expect(await outcome('FR', 'fr 00 123456789')).toBe('reverse_charge');
  expect(await outcome('GR', 'EL123456789')).toBe('reverse_charge');
  expect(await outcome('FR', 'none')).toBe(2000);
  expect(await outcome('FR', 'DE123456789')).toBe(2000);
  expect(await outcome('DE', 'DE123456789')).toBe(2000);
  expect(await outcome('GB', 'GB123456789')).toBe(2000);
});

it("taxes a subscription by its plan's class, on every renewal", async () => {
  const box = await withRates(
    { country: 'DE', name: 'VAT', percent: '19' },
    { country: 'DE', name: 'VAT', percent: '7', tax_class: 'reduced' },
  );
  await box.addPlan('news', 1000, { tax_class: 'reduced' });
  await box.addPlan('support', 1000, { kind: 'addon' });
  await box.addCustomer({ address: { country: 'DE' } });
  await box.subscribe('news', { addons: [{ plan: 'support' }] });
  await box.advanceTo('2025-05-01');
  expect(await box.invoiceTotals()).toEqual([2260, 2260]);
});

it('rounds tax once per rate, or on each line where the invoice or the settings say so', async () => {
  const box = await createSandbox();
  await box.addCustomer({ card: null, taxes: [{ name: 'VAT', percent: '10' }] });
  // Each line's tax is 10.5 cents: 31.5 together, or 11 three times.
  const lines = Array(3).fill({ description: 'Stamp', quantity: 1, unit_amount: '105' });
  const perRate = { tax_rounding: 'invoice', tax: 32, total: 347 };
  const perLine = { tax_rounding: 'line', tax: 33, total: 348 };
  const issue = (tax_rounding?) => box.issueInvoice(0, { lines, tax_rounding });
  expect(await issue()).toMatchObject(perRate);
  expect(await issue('line')).toMatchObject(perLine);

  await box.patch('/settings/invoices', { tax_rounding: 'line' });
  expect(await issue()).toMatchObject(perLine);
  expect(await issue('invoice')).toMatchObject(perRate);

  const draft = await box.post('/invoices', { customer: 'acme', currency: 'USD', lines });
  expect(await box.patch(`/invoices/${draft.id}`, { tax_rounding: 'invoice' })).toMatchObject(perRate);
  expect(await box.patch(`/invoices/${draft.id}`, { notes: 'Thank you' })).toMatchObject(perRate);
});
