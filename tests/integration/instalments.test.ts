import { expect, test } from 'vitest';
import { pdfText } from '../support/pdf';
import { createSandbox } from '../support/sandbox';
import { sandboxWithPlans } from '../support/subscriptions';

const THIRDS = [
  { amount: 40_000, due_date: '2025-05-01' },
  { amount: 40_000, due_date: '2025-06-01' },
  { amount: 40_000, due_date: '2025-07-01' },
];

/** 1,000.00 plus 20% tax, issued on 1 April and split in three. */
async function splitInvoice(customer) {
  const box = await createSandbox('2025-04-01');
  await box.addCustomer(customer);
  const { id } = await box.issueInvoice(100_000, {}, { taxes: [{ name: 'VAT', percent: '20' }] });
  const path = `/invoices/${id}`;
  await box.put(`${path}/instalments`, { instalments: THIRDS });
  return {
    box,
    path,
    pay: (amount) => box.post('/payments', { invoice: id, provider: 'manual', amount }),
    parts: async () =>
      (await box.get(path)).instalments.map(({ status, amount_due }) => [status, amount_due]),
  };
}

test('the first is paid on time, the second late and in two goes, and the third is waived', async () => {
  const { box, path, pay, parts } = await splitInvoice();
  await box.advanceTo('2025-05-01T18:00:00Z');
  expect(await box.get(path)).toMatchObject({ overdue: false, amount_due: 120_000, amount_due_now: 40_000 });
  await pay(40_000);
  expect(await box.get(path)).toMatchObject({
    due_at: '2025-06-01T23:59:59.999Z',
    next_collection_at: '2025-06-01T23:59:59.999Z',
  });

  await box.advanceTo('2025-06-04');
  await pay(15_000);
  expect(await parts()).toEqual([
    ['paid', 0],
    ['overdue', 25_000],
    ['scheduled', 40_000],
  ]);
  expect((await box.get('/invoices?status=overdue')).data).toHaveLength(1);
  expect(await pdfText(await box.get(`${path}/pdf`))).toMatch(
    /Instalment 1 of 3 May 1, 2025 Paid \$400\.00 Instalment 2 of 3 Jun 1, 2025 Overdue \$400\.00 Amount due \$250\.00/,
  );

  await pay(25_000);
  expect(await box.get(path)).toMatchObject({
    overdue: false,
    next_collection_at: '2025-07-01T23:59:59.999Z',
  });
  expect(await box.post(`${path}/instalments/3/waive`)).toMatchObject({
    status: 'paid',
    amount_credited: 40_000,
  });
  expect(await parts()).toEqual([
    ['paid', 0],
    ['paid', 0],
    ['waived', 0],
  ]);
  expect((await box.get('/credit_notes')).data).toMatchObject([
    { reason: 'waived', subtotal: 33_333, tax: 6667 },
  ]);
});

test('waiving a later part leaves the earlier ones as they were', async () => {
  const { box, path, pay, parts } = await splitInvoice();
  await pay(10_000);
  await box.post(`${path}/instalments/2/waive`);
  expect(await parts()).toEqual([
    ['scheduled', 30_000],
    ['waived', 0],
    ['scheduled', 40_000],
  ]);
  expect((await box.refusal('POST', `${path}/instalments/2/waive`)).message).toBe(
    'Instalment 2 is waived, so it cannot be waived.',
  );
  expect((await box.refusal('POST', `${path}/instalments/1/cancel`)).message).toMatch(/partly paid/);
  expect((await box.refusal('POST', `${path}/instalments/4/cancel`)).status).toBe(404);
});

test('a cancelled part joins the last, and the last cannot be cancelled', async () => {
  const { box, path, parts } = await splitInvoice();
  await box.advanceTo('2025-05-10');
  expect(await box.post(`${path}/instalments/1/cancel`)).toMatchObject({
    overdue: false,
    amount_due: 120_000,
  });
  await box.post(`${path}/instalments/3/cancel`);
  expect(await parts()).toEqual([
    ['canceled', 0],
    ['scheduled', 120_000],
    ['canceled', 0],
  ]);
  expect(await box.refusal('POST', `${path}/instalments/2/cancel`)).toMatchObject({
    status: 409,
    code: 'invalid_state',
  });
  await box.post(`${path}/void`);
  expect(await parts()).toEqual([
    ['canceled', 0],
    ['canceled', 0],
    ['canceled', 0],
  ]);
});

test("a part is due until its day ends in the customer's zone, and a charge takes only what is due by then", async () => {
  const { box, path, parts } = await splitInvoice({ timezone: 'America/Los_Angeles' });
  await box.advanceTo('2025-05-02T06:59:00Z');
  expect((await box.get(path)).overdue).toBe(false);
  await box.advanceTo('2025-06-02T07:00:00Z');
  expect(await box.post(`${path}/charge`)).toMatchObject({ amount_paid: 80_000, overdue: false });
  expect(await parts()).toEqual([
    ['paid', 0],
    ['paid', 0],
    ['scheduled', 40_000],
  ]);
});

test.each([
  ['are a cent short', [THIRDS[0], { amount: 79_999, due_date: '2025-06-01' }], 'instalments'],
  ['are out of order', THIRDS.toReversed(), 'instalments.1.due_date'],
  [
    'start in the past',
    [{ ...THIRDS[0], due_date: '2025-03-31' }, ...THIRDS.slice(1)],
    'instalments.0.due_date',
  ],
  [
    'name a day that does not exist',
    [...THIRDS.slice(0, 2), { ...THIRDS[2], due_date: '2025-09-31' }],
    'instalments.2.due_date',
  ],
])('parts that %s are refused', async (_, instalments, param) => {
  const { box, path } = await splitInvoice();
  expect(await box.refusal('PUT', `${path}/instalments`, { instalments })).toMatchObject({
    status: 400,
    param,
  });
});

test('agreeing on instalments restores a past-due subscription, until one is missed', async () => {
  const box = await sandboxWithPlans();
  const { id } = await box.subscribe('yearly', { collection: 'invoice' });
  const status = async () => (await box.get(`/subscriptions/${id}`)).status;
  await box.advanceTo('2025-05-03');
  expect(await status()).toBe('past_due');

  const [invoice] = await box.invoices();
  const instalments = [
    { amount: 6000, due_date: '2025-05-15' },
    { amount: 6000, due_date: '2025-06-15' },
  ];
  await box.put(`/invoices/${invoice.id}/instalments`, { instalments });
  expect(await status()).toBe('active');
  await box.advanceTo('2025-05-17');
  expect(await status()).toBe('past_due');
  await box.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 6000 });
  expect(await status()).toBe('active');
});
