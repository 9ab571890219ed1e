import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { announceTransfer } from '@/lib/collection/transfers';
import { lockInvoice } from '@/lib/invoices/find';
import { inTransaction } from '@/lib/operation/context';
import { concurrently } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { csv } from '../support/saved-tables';

const sample = (kind) => readFileSync(`tests/support/statements/march.${kind}`);
const statement = (...rows) => csv([['date', 'amount', 'name', 'reference'], ...rows]);
const upload = (box, file, query = '') => box.post(`/bank_statements?currency=USD${query}`, file);
const match = (box, ...matches) => box.post('/bank_matches', { matches });
const standing = async (box, { id }) => {
  const { status, amount_due } = await box.get(`/invoices/${id}`);
  return [status, amount_due];
};

async function billed(...amounts) {
  const box = await createSandbox();
  await box.addCustomer({ card: null, name: 'Müller & Söhne GmbH' });
  const invoices = [];
  for (const amount of amounts) invoices.push(await box.issueInvoice(amount, { collection: 'invoice' }));
  return { box, invoices };
}

/** Imports one line for each [amount, name, reference], and answers them in that order. */
async function receive(box, ...lines) {
  const { id } = await upload(box, statement(...lines.map((line) => ['2025-04-01', ...line])));
  return box.all(`/bank_lines?statement=${id}`);
}

test('overlapping statements duplicate nothing, while two identical payments stay two', async () => {
  const box = await createSandbox();
  const twin = ['2025-03-25', '49.00', 'ACME', 'Monthly plan'];
  expect(await upload(box, statement(twin), '&dry_run=true')).toMatchObject({ id: null, added: 1 });
  expect(await upload(box, statement(twin))).toMatchObject({ added: 1, duplicates: 0 });
  const again = await concurrently(3, () => upload(box, statement(twin, twin)));
  expect(again.map(({ added }) => added).sort()).toEqual([0, 0, 1]);
  expect(await upload(box, sample('ofx'))).toMatchObject({ added: 2, duplicates: 2 });
  expect(await upload(box, sample('camt053'))).toMatchObject({ added: 0, duplicates: 4 });
  expect((await box.all('/bank_lines')).map(({ amount }) => amount)).toEqual([123450, 4900, 4900, -750]);
});

test('a like payment with another bank id, or into another account, is a new line', async () => {
  const box = await createSandbox();
  const ofx = sample('ofx').toString();
  await upload(box, Buffer.from(ofx));
  expect(await upload(box, Buffer.from(ofx.replace('A3', 'A9')))).toMatchObject({ added: 1, duplicates: 3 });
  expect(await upload(box, Buffer.from(ofx.replace('0532013000', '77')))).toMatchObject({ added: 4 });
});

test('suggests by reference, amount and name', async () => {
  const { box, invoices } = await billed(10000, 25000, 7000, 7000);
  const [first, second] = invoices.map(({ number }) => number);
  const lines = await receive(
    box,
    ['100.00', 'Someone', `paying ${first.toLowerCase().replace('-', ' ')}, thanks`],
    ['350.00', 'Someone', `${first}/${second}`],
    ['320.00', 'MUELLER UND SOEHNE', ''],
    ['70.00', 'Muller Sohne', ''],
    ['5.00', 'Someone', `${first}1`],
  );
  const best = lines.map(
    ({ suggestions: [top] }) => top && [top.reasons, top.confident, top.matches.map(({ amount }) => amount)],
  );
  expect(best).toEqual([
    [['reference', 'amount'], true, [10000]],
    [['reference', 'amount'], true, [10000, 25000]],
    [['amount', 'name'], true, [25000, 7000]],
    [['amount', 'name'], false, [7000]],
    undefined,
  ]);
});

test('one line pays several invoices, several lines pay one, and unmatching reverses it', async () => {
  const { box, invoices } = await billed(10000, 25000, 9000);
  const [a, b, c] = invoices;
  const [big, half, rest] = await receive(box, ['350.00', 'A', ''], ['40.00', 'B', ''], ['50.00', 'C', '']);
  await match(box, { line: big.id, invoice: a.id }, { line: big.id, invoice: b.id });
  const { lines } = await match(box, { line: half.id, invoice: c.id }, { line: rest.id, invoice: c.id });
  expect(lines.map(({ status }) => status)).toEqual(['matched', 'matched']);
  for (const invoice of invoices) expect(await standing(box, invoice)).toEqual(['paid', 0]);

  expect(await box.post(`/bank_lines/${big.id}/unmatch`)).toMatchObject({
    status: 'unmatched',
    remaining: 35000,
    matches: [],
  });
  await box.post(`/bank_lines/${half.id}/unmatch`);
  expect(await standing(box, b)).toEqual(['open', 25000]);
  expect(await standing(box, c)).toEqual(['open', 4000]);
  expect(await box.refusal('POST', `/bank_lines/${big.id}/unmatch`)).toMatchObject({ code: 'invalid_state' });
});

test('a line is spent once, and a refused match saves none of the others', async () => {
  const { box, invoices } = await billed(10000, 10000);
  const [line] = await receive(box, ['100.00', 'A', '']);
  const both = invoices.map(({ id }) => ({ line: line.id, invoice: id, amount: 6000 }));
  expect(await box.refusal('POST', '/bank_matches', { matches: both })).toMatchObject({
    code: 'amount_exceeds_balance',
  });
  expect(await standing(box, invoices[0])).toEqual(['open', 10000]);
  const replies = await concurrently(2, (at) =>
    box.request('POST', '/bank_matches', { matches: [both[at]] }),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
});

test('an overpayment needs confirming, and cannot be undone once it is spent', async () => {
  const { box, invoices } = await billed(10000);
  const [line] = await receive(box, ['120.00', 'A', '']);
  const matches = [{ line: line.id, invoice: invoices[0].id, amount: 12000 }];
  expect(await box.refusal('POST', '/bank_matches', { matches })).toMatchObject({
    code: 'amount_exceeds_due',
  });
  await box.post('/bank_matches', { matches, confirm_overpayment: true });
  await box.post(`/bank_lines/${line.id}/unmatch`);
  expect((await box.get('/customers/acme')).credit_balance).toBe(0);

  await box.post('/bank_matches', { matches, confirm_overpayment: true });
  await box.issueInvoice(500);
  expect((await box.refusal('POST', `/bank_lines/${line.id}/unmatch`)).message).toContain('has been spent');
});

test('a match verifies the transfer that waits, and undoing it makes it wait again', async () => {
  const { box, invoices } = await billed(10000);
  const [seller] = await box.all('/sellers');
  await box.patch(`/sellers/${seller.id}`, { bank_details: { iban: 'DE89370400440532013000' } });
  const waiting = await inTransaction(await box.context(), async (tx) =>
    announceTransfer(tx, await lockInvoice(tx, invoices[0].id), 'bank_transfer'),
  );
  const [line] = await receive(box, ['100.00', 'A', '']);
  const { lines } = await match(box, { line: line.id, invoice: invoices[0].id });
  expect(lines[0].matches).toMatchObject([{ kind: 'verified', payment: waiting.id }]);
  expect(await box.all('/payments')).toMatchObject([{ status: 'succeeded', needs_review: false }]);
  await box.post(`/payments/${waiting.id}/split`, { rules: [{ recipient: 'seller', percent: '80' }] });
  await box.post('/holds', { payment: waiting.id, amount: 5000, reason: 'Until delivery' });

  await box.post(`/bank_lines/${line.id}/unmatch`);
  expect((await box.get('/recipients/seller')).balances).toMatchObject([{ available: 0, held: 0 }]);
  expect(await box.all('/payments')).toMatchObject([{ status: 'processing', needs_review: true }]);
  expect(await standing(box, invoices[0])).toEqual(['open', 10000]);
  await match(box, { line: line.id, invoice: invoices[0].id });
  expect(await standing(box, invoices[0])).toEqual(['paid', 0]);
});

test('money that was already recorded by hand is linked, not counted twice', async () => {
  const { box, invoices } = await billed(10000);
  const payment = await box.post('/payments', { invoice: invoices[0].id, provider: 'manual', amount: 10000 });
  const [line] = await receive(box, ['100.00', 'A', invoices[0].number]);
  expect(line.suggestions[0].matches).toMatchObject([{ payment: payment.id }]);
  await match(box, { line: line.id, payment: payment.id });
  await box.post(`/bank_lines/${line.id}/unmatch`);
  expect(await box.all('/payments')).toMatchObject([{ status: 'succeeded' }]);
});

test('a line is posted to an account or rejected, and either can be undone', async () => {
  const box = await createSandbox();
  const [fee, rent] = await receive(box, ['-7.50', '', 'Fee'], ['-900.00', 'Landlord', '']);
  const fees = async () =>
    (await box.all('/ledger/entries'))
      .flatMap(({ lines }) => lines)
      .filter(({ account }) => account === 'bank_fees');
  expect(await box.refusal('POST', `/bank_lines/${fee.id}/post`, { account: 'receivable' })).toMatchObject({
    status: 400,
  });
  expect(await box.post(`/bank_lines/${fee.id}/post`, { account: 'bank_fees' })).toMatchObject({
    status: 'posted',
    remaining: 0,
  });
  expect(await box.post(`/bank_lines/${rent.id}/reject`, { note: 'Rent' })).toMatchObject({
    status: 'rejected',
  });
  expect(await box.refusal('POST', `/bank_lines/${rent.id}/post`, { account: 'bank_fees' })).toMatchObject({
    code: 'invalid_state',
  });
  for (const { id } of [fee, rent])
    expect((await box.post(`/bank_lines/${id}/unmatch`)).status).toBe('unmatched');
  expect(await fees()).toMatchObject([{ debit: 750 }, { credit: 750 }]);
});

test('removing a statement reverses its matches, and keeps the lines that another statement has', async () => {
  const { box, invoices } = await billed(10000);
  const [own, shared] = [
    ['2025-04-01', '100.00', 'A', ''],
    ['2025-04-01', '5.00', 'B', ''],
  ];
  const mistake = await upload(box, statement(own, shared));
  await upload(box, statement(shared));
  await match(box, { line: (await box.all('/bank_lines'))[0].id, invoice: invoices[0].id });

  expect(await box.refusal('DELETE', `/bank_statements/${mistake.id}`)).toMatchObject({
    code: 'invalid_state',
  });
  await box.delete(`/bank_statements/${mistake.id}?unmatch=true`);
  expect(await box.all('/bank_lines')).toMatchObject([{ amount: 500 }]);
  expect(await standing(box, invoices[0])).toEqual(['open', 10000]);
});
