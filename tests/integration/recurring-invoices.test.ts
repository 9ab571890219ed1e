import { expect, test } from 'vitest';
import { at, concurrently } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { eventTypes } from '../support/subscriptions';

const RETAINER = { description: 'Retainer', quantity: 1, unit_amount: '50000' };
const SEATS = { description: 'Seats', quantity_key: 'seats', unit_amount: '1200' };
const MONTHLY = { name: 'Support', currency: 'USD', interval: 'month', lines: [RETAINER] };

async function recurring(settings, { now = '2025-04-01', ...customer } = {}) {
  const box = await createSandbox(now);
  await box.addCustomer(customer);
  const { id } = await box.post('/recurring_invoices', { customer: 'acme', ...MONTHLY, ...settings });
  const issueDays = async () => (await box.invoices()).map((invoice) => invoice.issued_at.slice(0, 10));
  return { box, path: `/recurring_invoices/${id}`, issueDays };
}

test('monthly from 31 January keeps to the end of the month, and stops at its end date', async () => {
  const { box, path, issueDays } = await recurring({ end_date: '2025-04-30' }, { now: '2025-01-31' });
  await box.advanceTo('2025-08-01');
  expect(await issueDays()).toEqual(['2025-01-31', '2025-02-28', '2025-03-31', '2025-04-30']);
  expect(await box.get(path)).toMatchObject({ status: 'ended', next_invoice_at: null });
  expect(await box.refusal('POST', `${path}/resume`)).toMatchObject({ status: 409, code: 'invalid_state' });
});

test("every 10 days stays at the customer's midnight when the clocks change", async () => {
  const settings = { interval: 'day', interval_count: 10, start_date: '2025-03-25' };
  const { box } = await recurring(settings, { now: '2025-03-20', timezone: 'Europe/Berlin' });
  await box.advanceTo('2025-04-05');
  expect((await box.invoices()).map((invoice) => invoice.issued_at)).toEqual([
    at('2025-03-24T23:00:00Z'),
    at('2025-04-03T22:00:00Z'),
  ]);
});

test('a template is copied, so that editing or deleting it changes nothing that runs', async () => {
  const box = await createSandbox('2025-04-01');
  await box.addCustomer();
  const template = await box.post('/invoice_templates', {
    ...MONTHLY,
    discount: { percent: '10' },
    payment_terms_days: 7,
  });
  const { id } = await box.post('/recurring_invoices', {
    customer: 'acme',
    template: template.id,
    purchase_order: 'PO-9',
  });
  await box.patch(`/invoice_templates/${template.id}`, { discount: null });
  await box.delete(`/invoice_templates/${template.id}`);
  await box.advanceTo('2025-05-01');
  await box.patch(`/recurring_invoices/${id}`, { lines: [{ ...RETAINER, quantity: 2 }] });
  await box.advanceTo('2025-06-01');
  expect(await box.invoiceTotals()).toEqual([45_000, 45_000, 90_000]);
  expect((await box.invoices())[2]).toMatchObject({
    reason: 'recurring',
    recurring_invoice: id,
    purchase_order: 'PO-9',
    due_at: at('2025-06-08'),
  });
});

test('a pause from 10 April to 10 June skips May and June', async () => {
  const { box, path, issueDays } = await recurring();
  await box.advanceTo('2025-04-10');
  await box.post(`${path}/pause`);
  await box.advanceTo('2025-06-10');
  await box.post(`${path}/resume`);
  await box.advanceTo('2025-07-02');
  expect(await issueDays()).toEqual(['2025-04-01', '2025-07-01']);
  const timeline = await box.all(`/timeline?object=${(await box.get(path)).id}`);
  expect(timeline.map(({ type }) => type.split('.')[1])).toEqual(['created', 'paused', 'resumed']);
});

test("April's seats are asked for on 1, 4 and 7 May, supplied on the 8th, and taken once", async () => {
  const { box } = await recurring({ lines: [RETAINER, SEATS] });
  await box.advanceTo('2025-04-30');
  expect(await box.invoices()).toEqual([]);

  await box.advanceTo('2025-05-08');
  const [draft] = await box.invoices();
  const requests = await box.all('/events?type=invoice.quantity_requested');
  expect(requests.map((event) => event.timestamp.slice(0, 10))).toEqual([
    '2025-05-01',
    '2025-05-04',
    '2025-05-07',
  ]);
  expect(requests[0].data).toMatchObject({
    id: draft.id,
    customer: draft.customer,
    quantity_key: 'seats',
    period_start: at('2025-04-01'),
    period_end: at('2025-05-01'),
  });
  expect((await box.get('/todos')).data.map((todo) => todo.title)).toEqual([
    '1 invoice is waiting for a quantity',
  ]);
  const path = `/invoices/${draft.id}`;
  expect((await box.refusal('POST', `${path}/finalize`)).code).toBe('invalid_state');
  expect((await box.refusal('PATCH', path, { notes: 'Hello' })).code).toBe('invalid_state');
  expect((await box.refusal('POST', `${path}/quantities`, { quantities: { seat: 3 } })).fix).toBe(
    'Its keys are: seats.',
  );
  expect((await box.refusal('POST', `${path}/quantities`, { quantities: { seats: -1 } })).status).toBe(400);

  const replies = await concurrently(4, () =>
    box.request('POST', `${path}/quantities`, { quantities: { seats: 14 } }),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
  expect(await box.get(path)).toMatchObject({
    status: 'open',
    total: 66_800,
    issued_at: at('2025-05-08'),
    awaiting_quantity: false,
  });
  await box.advanceTo('2025-05-20');
  expect(await eventTypes(box, 'invoice.quantity_requested')).toHaveLength(3);
});

test('with two keys it waits for both, then for approval if the total needs it', async () => {
  const hours = { description: 'Hours', quantity_key: 'hours', unit_amount: '9000' };
  const { box } = await recurring({ lines: [SEATS, hours, { ...SEATS, unit_amount: '100' }] });
  await box.patch('/settings/invoices', { approval_thresholds: [{ currency: 'USD', amount: 50_000 }] });
  await box.advanceTo('2025-05-01');
  const [{ id }] = await box.invoices();
  const supply = (quantities) => box.post(`/invoices/${id}/quantities`, { quantities });
  expect(await supply({ seats: 10 })).toMatchObject({
    status: 'draft',
    total: 13_000,
    awaiting_quantity: true,
  });
  expect(await supply({ hours: '7.5' })).toMatchObject({
    status: 'draft',
    total: 80_500,
    approval: { status: 'pending' },
  });
});

test('charging pauses once three charges in a row have failed, and goes on when it is resumed', async () => {
  const { box, path } = await recurring({ collection: 'automatic' });
  await box.advanceTo('2025-04-20');
  await box.addCard('declines');
  await box.advanceTo('2025-06-01');
  expect((await box.get(path)).charging_paused_at).toBe(at('2025-06-01'));
  expect((await box.get('/recurring_invoices?status=charging_paused')).data).toHaveLength(1);

  await box.post(`${path}/resume_charging`);
  await box.advanceTo('2025-07-01');
  expect((await box.invoices()).map(({ collection, status }) => [collection, status])).toEqual([
    ['automatic', 'paid'],
    ['automatic', 'open'],
    ['invoice', 'open'],
    ['automatic', 'open'],
  ]);
});

test('a card that is mended before the next invoice pauses nothing', async () => {
  const { box, path } = await recurring({ collection: 'automatic' }, { card: 'declines' });
  await box.advanceTo('2025-04-10');
  await box.addCard('succeeds');
  await box.advanceTo('2025-05-01');
  expect((await box.get(path)).charging_paused_at).toBeNull();
  expect((await box.invoices()).map(({ status }) => status)).toEqual(['paid', 'paid']);
});

test('what could not be invoiced later is refused now', async () => {
  const { box } = await recurring();
  const refused = (changes) =>
    box.refusal('POST', '/recurring_invoices', { customer: 'acme', ...MONTHLY, ...changes });
  expect((await refused({ currency: 'EUR' })).code).toBe('currency_mismatch');
  expect((await refused({ lines: [SEATS], timing: 'advance' })).param).toBe('lines');
  expect((await refused({ lines: [{ ...SEATS, quantity: 1 }] })).param).toBe('lines.0.quantity');
  expect((await refused({ lines: [{ ...RETAINER, unit_amount: '-1' }] })).param).toBe('lines');
  expect((await refused({ start_date: '2024-01-01' })).param).toBe('start_date');
  expect((await refused({ end_date: '2025-03-01' })).param).toBe('end_date');
  expect((await refused({ interval: undefined })).param).toBe('interval');
  expect((await box.get('/recurring_invoices')).data).toHaveLength(1);
});

test('a seller cannot be archived while a recurring invoice needs it', async () => {
  const { box, path } = await recurring();
  const seller = await box.post('/sellers', {
    name: 'Northwind Europe',
    invoice_prefix: 'EU-',
    credit_note_prefix: 'EUC-',
  });
  await box.patch(path, { seller: seller.id });
  expect((await box.refusal('POST', `/sellers/${seller.id}/archive`)).code).toBe('in_use');
  await box.advanceTo('2025-05-01');
  expect((await box.invoices())[1].number).toBe('EU-000001');
});
