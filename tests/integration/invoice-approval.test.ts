import { expect, test } from 'vitest';
import { createKey } from '@/lib/auth/api-key-operations';
import { authenticateKey } from '@/lib/auth/api-keys';
import { approveInvoice, rejectInvoice, submitInvoice } from '@/lib/invoices/approval-operations';
import { createInvoice, updateInvoice } from '@/lib/invoices/draft-operations';
import { invoiceSettingsOperations } from '@/lib/invoices/settings';
import { execute } from '@/lib/operation/execute';
import { concurrently } from '../support/api-client';
import { payerAt } from '../support/checkout';
import { createMember } from '../support/operator';
import { createSandbox } from '../support/sandbox';

const draftOf = (amount, rest) => ({
  customer: 'acme',
  currency: 'USD',
  lines: [{ description: 'Audit', quantity: 1, unit_amount: String(amount) }],
  ...rest,
});

/** Anything above 1,000.00 needs approval. */
async function financeTeam() {
  const box = await createSandbox('2025-04-01');
  await box.addCustomer();
  await box.patch('/settings/invoices', { approval_thresholds: [{ currency: 'USD', amount: 100_000 }] });
  const { environment } = await box.context();
  const author = await createMember(environment, { role: 'finance', name: 'Ada Author' });
  const checker = await createMember(environment, { role: 'finance', name: 'Cem Checker' });
  return { box, environment, author, checker };
}

test('an invoice at the threshold is issued at once, and one a cent above it is not', async () => {
  const { box } = await financeTeam();
  expect((await box.issueInvoice(100_000)).status).toBe('open');
  const draft = await box.post('/invoices', draftOf(100_001));
  expect(draft.needs_approval).toBe(true);
  expect(await box.refusal('POST', `/invoices/${draft.id}/finalize`)).toMatchObject({
    status: 409,
    code: 'approval_required',
  });
});

test('rejected on 2 April, mended, and approved on 3 April, from when its 30 days run', async () => {
  const { box, author, checker } = await financeTeam();
  const { id } = await author.run(createInvoice, draftOf(250_000));
  await author.run(submitInvoice, { id });
  expect((await box.get('/todos')).data.map((todo) => todo.title)).toEqual([
    '1 invoice is waiting for approval',
  ]);

  await box.advanceTo('2025-04-02');
  await checker.run(rejectInvoice, { id, reason: 'The quote said 2,400.' });
  expect((await box.get('/invoices?status=rejected')).data).toMatchObject([
    { id, number: null, approval: { decided_by: 'Cem Checker', reason: 'The quote said 2,400.' } },
  ]);
  await expect(checker.run(approveInvoice, { id })).rejects.toMatchObject({ code: 'invalid_state' });

  await author.run(updateInvoice, { id, lines: draftOf(240_000).lines });
  await author.run(submitInvoice, { id });
  await box.advanceTo('2025-04-03');
  expect(await checker.run(approveInvoice, { id })).toMatchObject({
    status: 'open',
    number: 'INV-000001',
    total: 240_000,
    due_at: '2025-05-03T00:00:00.000Z',
    approval: { status: 'approved', submitted_by: 'Ada Author', decided_by: 'Cem Checker' },
  });
});

test('nobody who drafted, edited or submitted it may decide, nor may support', async () => {
  const { environment, author, checker } = await financeTeam();
  const [submitter, support] = [
    await createMember(environment),
    await createMember(environment, { role: 'support' }),
  ];
  const { id } = await author.run(createInvoice, draftOf(250_000));
  await checker.run(updateInvoice, { id, notes: 'Thanks' });
  await submitter.run(submitInvoice, { id });
  for (const member of [author, checker, submitter, support]) {
    await expect(member.run(approveInvoice, { id })).rejects.toMatchObject({ code: 'forbidden' });
    await expect(member.run(rejectInvoice, { id, reason: 'No' })).rejects.toMatchObject({
      code: 'forbidden',
    });
  }
});

async function keyOf(member) {
  const { token } = await member.run(createKey, { name: 'Script' });
  const caller = await authenticateKey(token);
  return { run: (operation, input) => execute(operation, caller, input) };
}

test('a key counts as the member who made it, through any number of keys', async () => {
  const { environment } = await financeTeam();
  const [admin, other] = [
    await createMember(environment, { role: 'admin' }),
    await createMember(environment),
  ];
  const [key, sibling] = [await keyOf(admin), await keyOf(admin)];
  const theirs = [admin, key, sibling, await keyOf(key)];
  for (const author of [admin, key]) {
    const { id } = await author.run(createInvoice, draftOf(250_000));
    await author.run(submitInvoice, { id });
    for (const self of theirs)
      await expect(self.run(approveInvoice, { id })).rejects.toMatchObject({ code: 'forbidden' });
    expect((await (await keyOf(other)).run(approveInvoice, { id })).status).toBe('open');
  }
});

test('only an owner raises or removes a threshold', async () => {
  const { environment } = await financeTeam();
  const [admin, owner] = [
    await createMember(environment, { role: 'admin' }),
    await createMember(environment),
  ];
  const setAs = (member, ...amounts) =>
    member.run(invoiceSettingsOperations.update, {
      approval_thresholds: amounts.map((amount) => ({ currency: 'USD', amount })),
    });
  for (const member of [admin, await keyOf(owner)]) {
    await expect(setAs(member, 100_001)).rejects.toMatchObject({ code: 'forbidden' });
    await expect(setAs(member)).rejects.toMatchObject({ code: 'forbidden' });
  }
  await setAs(admin, 100_000);
  await setAs(admin, 50_000);
  expect((await setAs(owner)).approval_thresholds).toEqual([]);
});

test('an edit withdraws the submission, so that nobody approves what they did not see', async () => {
  const { author, checker } = await financeTeam();
  const { id } = await author.run(createInvoice, draftOf(250_000));
  await author.run(submitInvoice, { id });
  expect((await author.run(updateInvoice, { id, lines: draftOf(900_000).lines })).approval).toBeNull();
  await expect(checker.run(approveInvoice, { id })).rejects.toMatchObject({ code: 'invalid_state' });
});

test('tax that changed since the submission stops the approval, and uses no number', async () => {
  const { box, author, checker } = await financeTeam();
  const { id } = await author.run(createInvoice, draftOf(250_000));
  await author.run(submitInvoice, { id });
  await box.patch('/customers/acme', { taxes: [{ name: 'VAT', percent: '20' }] });
  await expect(checker.run(approveInvoice, { id })).rejects.toMatchObject({ code: 'price_changed' });
  expect((await box.issueInvoice(100)).number).toBe('INV-000001');
});

test("the buyer's page says nothing of who approved it, or why", async () => {
  const { author, checker } = await financeTeam();
  const { id } = await author.run(createInvoice, draftOf(250_000));
  await author.run(submitInvoice, { id });
  const { payment_url, number } = await checker.run(approveInvoice, { id, reason: 'They overpay' });
  const shown = JSON.stringify(await payerAt(payment_url)('get_invoice'));
  expect(shown).toContain(number);
  expect(shown).not.toMatch(new RegExp(`They overpay|Cem Checker|${author.user.id}`));
});

test('five approvals at once issue it once', async () => {
  const { box, author } = await financeTeam();
  const { id } = await author.run(createInvoice, draftOf(250_000));
  await author.run(submitInvoice, { id });
  const replies = await concurrently(5, () => box.request('POST', `/invoices/${id}/approve`, {}));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409]);
});

test('invoices and payments are found by their outside record', async () => {
  const { box } = await financeTeam();
  const order = { type: 'order', id: 'SO-77' };
  const invoice = await box.issueInvoice(5000, { external_reference: order });
  await box.issueInvoice(6000, { external_reference: { type: 'booking', id: 'SO-77' } });
  const pay = (rest) =>
    box.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 2500, ...rest });
  const payment = await pay({ external_reference: order });
  await pay();
  const found = async (list) =>
    (await box.get(`/${list}?external_type=order&external_id=SO-77`)).data.map(({ id }) => id);
  expect(await found('invoices')).toEqual([invoice.id]);
  expect(await found('payments')).toEqual([payment.id]);
});

test("a charge's outside record and metadata are set afterwards, each leaving the other alone", async () => {
  const box = await createSandbox();
  await box.addCustomer();
  await box.issueInvoice(5000, { collection: 'automatic' });
  const [payment] = await box.all('/payments');
  const edit = (changes) => box.patch(`/payments/${payment.id}`, changes);
  const [order, metadata] = [{ type: 'order', id: 'SO-77' }, { desk: 'north' }];

  expect(await edit({ external_reference: order })).toEqual({ ...payment, external_reference: order });
  expect(await edit({ metadata })).toMatchObject({ external_reference: order, metadata });
  expect(await box.all('/payments?search=so-7')).toMatchObject([{ id: payment.id }]);
  expect(await edit({ external_reference: null })).toEqual({ ...payment, metadata });
  expect(await box.all('/payments?search=so-7')).toEqual([]);
});

test('a draft announces each edit, its deletion and its return, and finalising is no edit', async () => {
  const { box } = await financeTeam();
  const { id } = await box.post('/invoices', draftOf(5000));
  await box.patch(`/invoices/${id}`, { lines: draftOf(6000).lines });
  await box.delete(`/invoices/${id}`);
  const [binned] = await box.all('/bin');
  await box.post(`/bin/${binned.id}/restore`);
  await box.post(`/invoices/${id}/finalize`);
  const events = await box.all(`/events?object=${id}`);
  expect(events.map(({ type, data }) => `${type} ${data.total}`)).toEqual([
    'invoice.created 5000',
    'invoice.updated 6000',
    'invoice.deleted 6000',
    'invoice.restored 6000',
    'invoice.finalized 6000',
  ]);
});

test('a span of issue dates includes both its ends', async () => {
  const { box } = await financeTeam();
  const { id, issued_at: instant } = await box.issueInvoice(5000);
  expect(await box.all(`/invoices?issued_from=${instant}&issued_to=${instant}`)).toMatchObject([{ id }]);
  expect(await box.all('/invoices?issued_to=2020-01-01T00:00:00Z')).toEqual([]);
});

test('a preview gives the totals that the draft gets, and saves nothing', async () => {
  const { box } = await financeTeam();
  const lines = [
    { description: 'Design', quantity: '2.5', unit_amount: '3333', taxes: [{ name: 'VAT', percent: '19' }] },
  ];
  const draft = draftOf(0, { lines, discount: { percent: '10' } });
  const preview = await box.post('/invoices/preview', draft);
  expect(preview).toMatchObject({ subtotal: 8333, discount_total: 833, tax: 1425, total: 8925 });
  expect(await box.invoices()).toEqual([]);
  expect(await box.post('/invoices', draft)).toMatchObject(preview);
});
