import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { serveDownload } from '@/lib/api/files';
import { runAction } from '@/lib/api/run-action';
import { concurrently } from '../support/api-client';
import { createSandbox } from '../support/sandbox';

async function download(box, operation, query = '') {
  return serveDownload(await box.context(), operation, new Request(`http://localhost/files?${query}`));
}

async function exported(box, operation, query) {
  return parse(await (await download(box, operation, query)).text(), { columns: true, bom: true });
}

describe('the action behind every form', () => {
  it('runs a repeated submission once', async () => {
    const box = await createSandbox();
    const caller = await box.context();
    const input = { name: 'Acme', email: 'billing@acme.example' };
    const [first, second] = await concurrently(2, () =>
      runAction(caller, 'customers.create', input, 'click'),
    );
    expect(second).toEqual(first);
    expect((await box.get('/customers')).data).toEqual([first.data]);
  });

  it('answers a refusal as data that names the field', async () => {
    const caller = await (await createSandbox()).context();
    const { error } = await runAction(caller, 'customers.create', { name: 'Acme', email: 'acme' });
    expect(error).toMatchObject({ code: 'invalid_request', param: 'email', fix: null });
    expect((await runAction(caller, 'customers.conjure', {})).error.code).toBe('not_found');
  });
});

describe('CSV export', () => {
  it('holds every page of what the filter matches', async () => {
    const box = await createSandbox();
    await concurrently(103, (index) => box.addCustomer({ card: null, external_id: `shop-${index}` }));
    await box.addCustomer({ card: null });
    const rows = await exported(box, 'customers.list', 'search=shop');
    expect(rows).toHaveLength(103);
    expect(new Set(rows.map((row) => row.external_id)).size).toBe(103);
  });

  it('keeps text that looks like a formula as text', async () => {
    const box = await createSandbox();
    const names = ['=1+1', '+1 Holdings', '-Minus', '@Home', 'Müller, "Söhne";=1\nGmbH'];
    for (const name of names) await box.post('/customers', { name, email: 'billing@example.com' });
    const rows = await exported(box, 'customers.list', 'order=asc');
    expect(rows.map(({ name }) => name)).toEqual(["'=1+1", "'+1 Holdings", "'-Minus", "'@Home", names[4]]);
  });

  it("gives money in the major units of each row's currency, and leaves other numbers alone", async () => {
    const box = await createSandbox();
    await box.addCustomer({ card: null });
    await box.addCustomer({ card: null, external_id: 'tokyo' });
    await box.issueInvoice(123450);
    await box.issueInvoice(5000, { customer: 'tokyo', currency: 'JPY' });

    const [dollars, yen] = await exported(box, 'invoices.list', 'order=asc');
    expect(dollars).toMatchObject({
      total: '1234.50',
      amount_due: '1234.50',
      carried_in: '0.00',
      payment_terms_days: '30',
    });
    expect(JSON.parse(dollars.lines)).toMatchObject([
      { amount: '1234.50', unit_amount: '1234.50', discount: '0.00', quantity: '1' },
    ]);
    expect(yen.total).toBe('5000');
  });

  it('refuses a bad filter, and any operation that changes something', async () => {
    const box = await createSandbox();
    expect((await download(box, 'invoices.list', 'status=lost')).status).toBe(400);
    expect((await download(box, 'customers.create', 'name=Acme&email=a@example.com')).status).toBe(404);
    expect((await box.get('/customers')).data).toEqual([]);
  });
});
