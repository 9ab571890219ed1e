import { sql } from 'drizzle-orm';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { getDatabase } from '@/db/client';
import { IMPORTERS } from '@/lib/imports/importers';
import { rowReader } from '@/lib/imports/read-rows';
import { dataRows, openTable, surveyTable } from '@/lib/imports/table/table';
import { at, concurrently, perUnit } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { csv, savedInEveryWay } from '../support/saved-tables';
import { drainWorker, makeJobsDue } from '../support/worker';

const SAMPLES = {
  customers: [
    ['external_id', 'name', 'email', 'postal_code', 'country'],
    ['007', 'Müller & Söhne, GmbH', 'billing@mueller.example', '01067', 'Germany'],
    ['acme', 'Acme', 'ap@acme.example', '02134', 'us'],
  ],
  subscriptions: [
    ['customer', 'plan', 'anchor', 'quantity', 'negotiated_amount', 'currency'],
    ['007', 'pro', '2025-01-31', '3', '1234.50', 'USD'],
    ['acme', 'pro', '2024-11-04', '', '', ''],
  ],
  invoices: [
    ['customer', 'number', 'amount_due', 'currency', 'issued_at', 'due_at', 'description'],
    ['007', '0042', '1234.50', 'USD', '2025-02-03', '2025-03-05', 'Größere Prüfung'],
    ['acme', 'A-7', '49.00', 'USD', '2025-03-25', '2025-04-24', ''],
  ],
  balances: [
    ['customer', 'credit_balance', 'currency'],
    ['007', '1234.50', 'USD'],
    ['acme', '0.99', 'USD'],
  ],
  usage: [
    ['customer', 'feature', 'value', 'timestamp'],
    ['acme', 'calls', '1500.25', '2025-03-25'],
    ['acme', 'calls', '10', '2025-03-05'],
    ['acme', 'calls', '10', '2025-03-05'],
    ['acme', 'calls', '9000', '2025-03-03'],
    ['acme', 'calls', '7000', '2024-06-01'],
  ],
};

const run = (box, kind, rows = SAMPLES[kind], query = '') => box.post(`/imports/${kind}?${query}`, csv(rows));

async function withCustomers() {
  const box = await createSandbox('2025-04-01');
  await box.addFeature('calls', 'metered');
  await box.addFeature('seats', 'entity');
  const items = [
    { feature: 'calls', overage: 'charge', price: perUnit(4) },
    { feature: 'seats', price: perUnit(1000) },
  ];
  await box.addPlan('pro', 4900, { setup_fee: 5000, trial_days: 14, items });
  await run(box, 'customers');
  return box;
}

async function understood(kind, file) {
  const table = await openTable(file, IMPORTERS[kind].fields, {});
  const read = rowReader(IMPORTERS[kind], table, await surveyTable(table));
  const { value: rows } = await dataRows(table, 100).next();
  const { items, errors } = read(rows);
  return { items: items.map(({ item }) => item), errors };
}

describe.each(Object.entries(SAMPLES))('the %s sample', (kind, rows) => {
  test('reads the same however it is saved', async () => {
    const clean = await understood(kind, csv(rows));
    expect(clean.items).toHaveLength(rows.length - 1);
    for (const [way, file] of Object.entries(savedInEveryWay(rows)))
      expect(await understood(kind, file), way).toEqual(clean);
  });
});

test('a dry run gives each refused row and its reason, and saves nothing', async () => {
  const box = await createSandbox();
  const rows = [
    ['Our customers'],
    [],
    ...SAMPLES.customers,
    ['x', 'Bad', 'nowhere'],
    ['acme', 'Twin', 'a@b.example'],
  ];
  const result = await box.post('/imports/customers?dry_run=true', csv(rows));
  expect(result).toMatchObject({ status: 'completed', created: 2, refused: 2 });
  expect(result.rows[0]).toMatchObject({
    external_id: '007',
    name: 'Müller & Söhne, GmbH',
    address: { postal_code: '01067', country: 'DE' },
  });
  expect(result.errors).toMatchObject([
    { row: 6, message: 'email must be an e-mail address.' },
    { row: 7, message: 'Row 5 has the same external_id "acme". Keep one of them.' },
  ]);
  expect((await box.get(`/imports/${result.id}/errors`)).data).toEqual(result.errors);
  expect(await box.all('/customers')).toEqual([]);
});

test('columns are mapped by hand where their names say nothing', async () => {
  const box = await createSandbox();
  const file = csv([
    ['Who', 'Write to'],
    ['Acme', 'ap@acme.example'],
  ]);
  expect(await box.refusal('POST', '/imports/customers', file)).toMatchObject({
    status: 400,
    param: 'mapping',
  });
  expect((await box.post('/imports/inspect?kind=customers', file)).columns[1]).toEqual({
    heading: 'Write to',
    example: 'ap@acme.example',
  });
  const mapping = encodeURIComponent(JSON.stringify({ name: 'Who', email: 'Write to' }));
  await concurrently(3, () => box.post(`/imports/customers?mapping=${mapping}`, file));
  expect(await box.all('/customers')).toMatchObject([{ name: 'Acme', email: 'ap@acme.example' }]);
});

test('importing again duplicates nothing, and no import sends e-mail', async () => {
  const box = await withCustomers();
  for (const kind of ['subscriptions', 'invoices', 'balances', 'usage']) {
    const size = SAMPLES[kind].length - 1;
    expect(await run(box, kind, undefined, 'dry_run=true'), kind).toMatchObject({
      created: size,
      errors: [],
    });
    expect(await run(box, kind), kind).toMatchObject({ created: size, errors: [] });
    expect(await run(box, kind), kind).toMatchObject({ created: 0, skipped: size });
  }
  expect(await run(box, 'customers')).toMatchObject({ created: 0, skipped: 2 });
  await box.advanceTo('2025-04-02');
  await drainWorker(box);
  expect(await box.all('/emails')).toEqual([]);
  expect((await box.get('/customers/007')).credit_balance).toBe(123450);
});

test('a subscription keeps its anchor, and is first billed at its next renewal', async () => {
  const box = await withCustomers();
  await run(box, 'subscriptions');
  await box.addCard('succeeds', '007');
  expect(await box.all('/subscriptions?customer=007')).toMatchObject([
    { status: 'active', current_period_start: at('2025-03-31'), current_period_end: at('2025-04-30') },
  ]);
  await box.advanceTo('2025-04-29');
  expect(await box.invoices('007')).toEqual([]);
  await box.advanceTo('2025-05-31');
  const billed = (await box.invoices('007')).map(({ total, issued_at }) => [total, issued_at]);
  expect(billed).toEqual([
    [126450, at('2025-04-30')],
    [126450, at('2025-05-31')],
  ]);
});

test('usage from before the current period is history, and is never billed', async () => {
  const box = await withCustomers();
  await run(box, 'subscriptions');
  await run(box, 'usage');
  await box.addCard('succeeds');
  await box.advanceTo('2025-05-04');
  // The period began on 4 March, which leaves 1,520.25 calls at 4 cents.
  expect(await box.invoiceTotals()).toEqual([4900 + 6081, 4900]);
});

test('an upgrade credits the time that the other system billed', async () => {
  const box = await withCustomers();
  await box.addPlan('max', 10900);
  await run(box, 'subscriptions', [
    ['customer', 'plan', 'next renewal'],
    ['acme', 'pro', '2025-04-16'],
  ]);
  await box.addCard('succeeds');
  const [{ id }] = await box.all('/subscriptions');
  await box.post(`/subscriptions/${id}/change`, { plan: 'max' });
  // 15 of 31 days are left: 52.74 of the new plan, less 23.71 of the old.
  expect(await box.invoiceTotals()).toEqual([5274 - 2371]);
});

test('a subscription whose dates or state are in doubt is refused', async () => {
  const box = await withCustomers();
  const reason = async (values) => {
    const row = { customer: 'acme', plan: 'pro', anchor: '2025-01-10', ...values };
    return (await run(box, 'subscriptions', [Object.keys(row), Object.values(row)], 'dry_run=true')).errors[0]
      ?.message;
  };
  expect(await reason({ current_period_end: '2025-04-12' })).toContain(
    "the anchor and the plan's interval give",
  );
  expect(await reason({ current_period_end: '2025-03-10' })).toContain('has passed');
  expect(await reason({ anchor: '2025-09-10' })).toContain('more than one period away');
  expect(await reason({ anchor: '03/04/2025' })).toContain('ambiguous');
  expect(await reason({ status: 'canceled' })).toContain('not a running subscription');
  expect(await reason({ plan: 'gone' })).toContain('no plan "gone"');
  expect(await reason({ trial_end: '2025-04-09', status: 'trialing' })).toBeUndefined();
});

test('an open invoice keeps its number and dates, adds no revenue, and can be paid or voided', async () => {
  const box = await withCustomers();
  await run(box, 'invoices');
  const [[old], [recent]] = [await box.invoices('007'), await box.invoices()];
  expect(old).toMatchObject({
    number: '0042',
    amount_due: 123450,
    issued_at: at('2025-02-03'),
    due_at: at('2025-03-05'),
  });
  const accounts = (await box.all('/ledger/entries')).flatMap(({ lines }) =>
    lines.map(({ account }) => account),
  );
  expect(new Set(accounts)).toEqual(new Set(['receivable', 'opening_balances']));
  await box.post('/payments', { invoice: old.id, provider: 'manual', amount: 123450 });
  expect((await box.post(`/invoices/${recent.id}/void`)).status).toBe('void');
  expect((await box.get(`/invoices/${old.id}`)).status).toBe('paid');
});

test('a large upload arrives whole, or is refused', async () => {
  const box = await createSandbox();
  const file = Buffer.from(`name,email\n${'Acme,ap@acme.example\n'.repeat(250_000)}`);
  const send = (length) =>
    box.request('POST', '/imports/inspect?kind=customers', file, { 'content-length': String(length) });
  expect((await send(file.length)).body.header_row).toBe(1);
  expect((await send(file.length + 1)).body.error.message).toContain('ended before');
  expect((await send(101 * 1024 * 1024)).status).toBe(413);
});

describe('a long import', () => {
  const many = [
    ['external_id', 'name', 'email'],
    ...Array.from({ length: 120 }, (_, n) => [`c${n}`, `Shop ${n}`, `c${n}@example.com`]),
  ];

  test('shows its progress, and goes on from where it was interrupted', async () => {
    const box = await createSandbox();
    const { save } = IMPORTERS.customers;
    const spy = vi
      .spyOn(IMPORTERS.customers, 'save')
      .mockImplementationOnce(save)
      .mockRejectedValueOnce(new Error('Cut off'));
    onTestFinished(() => spy.mockRestore());
    const { id, status } = await run(box, 'customers', many, 'background=true');
    expect(status).toBe('running');
    await drainWorker(box);
    expect(await box.get(`/imports/${id}`)).toMatchObject({
      status: 'running',
      total_rows: 120,
      created: 50,
    });

    await makeJobsDue(box);
    await drainWorker(box);
    expect(await box.get(`/imports/${id}`)).toMatchObject({ status: 'completed', created: 120, skipped: 0 });
    expect(
      await getDatabase().execute(sql`select from import_file_parts where import_id = ${id}`),
    ).toHaveLength(0);
  });

  test('can be canceled', async () => {
    const box = await createSandbox();
    const { id } = await run(box, 'customers', many, 'background=true');
    await box.post(`/imports/${id}/cancel`);
    await drainWorker(box);
    expect(await box.all('/customers')).toEqual([]);
    expect(await box.refusal('POST', `/imports/${id}/cancel`)).toMatchObject({ code: 'invalid_state' });
  });
});
