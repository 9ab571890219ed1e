import { randomBytes } from 'node:crypto';
import { sql } from 'drizzle-orm';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { getDatabase } from '@/db/client';
import { findOperation } from '@/lib/api/registry';
import { flushRequestLog } from '@/lib/api/request-log';
import { decrypt } from '@/lib/core/crypto';
import { execute } from '@/lib/operation/execute';
import { purgeWhereAutomatic } from '@/lib/retention/purge';
import { CUSTOMER_TABLES } from '@/lib/retention/tables';
import { admitVisitor } from '@/lib/sharing/visitors';
import { deliverDue } from '@/lib/webhooks/deliver';
import { createMember } from '../support/operator';
import { pdfText } from '../support/pdf';
import { startReceiver } from '../support/receiver';
import { createSandbox } from '../support/sandbox';
import { drainWorker, makeJobsDue } from '../support/worker';

const LINES = [{ description: 'Consulting', quantity: '1.5', unit_amount: '1000.000000000001' }];
const uniqueWord = () => `zq${randomBytes(6).toString('hex')}`;
const query = (statement) => getDatabase().execute(statement);

/** Every column of the whole database, whatever its table or type, in which the word occurs. */
async function columnsWith(box, word) {
  const columns = await query(sql`
    select table_schema, table_name, column_name, data_type from information_schema.columns
    join information_schema.tables using (table_schema, table_name)
    where table_schema in ('public', 'graphile_worker') and table_type = 'BASE TABLE'
      and data_type in ('text', 'character varying', 'json', 'jsonb', 'bytea', 'ARRAY')`);
  const searches = columns.map(({ table_schema, table_name, column_name, data_type }) => {
    const text = data_type === 'bytea' ? `encode("${column_name}", 'escape')` : `"${column_name}"::text`;
    return `(select '${table_name}.${column_name}' as place from "${table_schema}"."${table_name}" where strpos(lower(${text}), '${word}') > 0 limit 1)`;
  });
  const found = (await query(sql.raw(searches.join(' union all ')))).map(({ place }) => place);
  const { environment } = await box.context();
  const answers = await query(
    sql`select answer from idempotency_keys where environment_id = ${environment.id}`,
  );
  if (answers.some(({ answer }) => decrypt(answer).includes(word))) found.push('idempotency_keys.answer');
  return found.sort();
}

async function settle(box) {
  await flushRequestLog();
  await drainWorker(box);
}

/** A customer who has used most of the product and left. `legal` is in what invoices must show, `word` in the rest. */
async function formerCustomer(box, { word, legal, file = Buffer.from(word) }) {
  const metadata = { note: word };
  const customer = await box.post(
    '/customers',
    {
      external_id: word,
      name: `Dana ${legal}`,
      email: `old.${word}@example.com`,
      phone: word,
      address: { line1: `1 ${legal} Road` },
      tax_ids: [{ type: 'VAT', value: legal }],
      metadata,
    },
    { 'idempotency-key': `create-${legal.slice(0, 8)}` },
  );
  const path = `/customers/${word}`;
  await box.patch(path, { email: `${word}@example.com` });
  await box.addCard('succeeds', word);
  await box.post(`${path}/contacts`, { name: word, email: `cfo.${word}@example.com`, role: 'owner' });
  const gone = await box.post(`${path}/contacts`, { email: `ex.${word}@example.com`, role: 'viewer' });
  await box.delete(`${path}/contacts/${gone.id}`);
  await box.post(`${path}/portal_links`);
  const subscription = await box.subscribe('pro', { customer: word, metadata });
  await box.post(`${path}/entities`, {
    feature: 'seats',
    id: word,
    name: word,
    email: `seat.${word}@example.com`,
  });
  await box.post('/track', { customer: word, feature: 'calls', id: word, properties: { user: word } });
  await box.post('/usage_events', {
    events: [{ customer: word, feature: 'unknown', properties: { user: word } }],
  });
  await box.post(`${path}/grants`, { feature: 'calls', value: 5, reason: word });

  const invoice = await box.issueInvoice(
    5000,
    { customer: word, metadata, notes: legal },
    { description: `Coaching ${legal}` },
  );
  const payment = await box.post('/payments', {
    invoice: invoice.id,
    provider: 'manual',
    amount: 5000,
    note: word,
    metadata,
  });
  const hold = await box.post('/holds', { payment: payment.id, reason: word });
  await box.post(`/holds/${hold.id}/release`);
  await box.post(`/payments/${payment.id}/refund`, { amount: 1000, reason: legal, metadata });
  await box.post(`${path}/balance_adjustments`, { amount: 300, reason: word });
  const draft = await box.post('/invoices', { customer: word, currency: 'USD', lines: LINES, notes: word });
  await box.delete(`/invoices/${draft.id}`);
  const checkout = await box.post('/checkout_sessions', {
    customer: word,
    amount: 900,
    currency: 'USD',
    description: word,
    success_url: `https://example.com/${word}`,
  });
  await box.post(`/checkout_sessions/${checkout.id}/expire`);

  const link = await box.post('/shared_links', {
    customer: word,
    name: word,
    notes: word,
    recipient_kind: 'auditor',
    expires_in_days: 7,
    shows: ['invoices'],
    allows: ['commenting', 'acknowledging', 'uploading'],
  });
  const visitor = await admitVisitor(link.url.split('/').at(-1), { address: null, userAgent: null });
  await execute(findOperation('shared.comment'), visitor, { author: word, body: word });
  await execute(findOperation('shared.acknowledge'), visitor, { name: word, invoice: invoice.id });
  await execute(findOperation('shared.upload'), visitor, {
    file,
    filename: word,
    kind: 'other',
    uploaded_by: word,
  });
  await box.refusal('POST', '/customers', { external_id: word, name: 'Twin', email: 'twin@example.com' });
  await box.post(`/subscriptions/${subscription.id}/cancel`, { timing: 'now', reason: word });
  await settle(box);
  return { customer, invoice };
}

async function sandboxWithPlan() {
  const box = await createSandbox();
  await box.addFeature('calls', 'metered');
  await box.addFeature('seats', 'entity');
  await box.addPlan('pro', 2000, {
    items: [
      { feature: 'calls', included: 100 },
      { feature: 'seats', included: 5 },
    ],
  });
  return box;
}

describe('the bin', () => {
  it('hides a customer until they are restored, and refuses one with unfinished business', async () => {
    const box = await sandboxWithPlan();
    await box.addCustomer();
    const { id } = await box.subscribe('pro');
    expect(await box.refusal('DELETE', '/customers/acme')).toMatchObject({
      code: 'in_use',
      message: 'Acme has a subscription.',
    });
    expect(await box.refusal('POST', '/customers/acme/erase')).toMatchObject({ code: 'in_use' });
    await box.post('/check', { customer: 'acme', feature: 'calls' });
    await box.post(`/subscriptions/${id}/cancel`, { timing: 'now' });
    await box.advanceTo('2025-05-01');
    await box.delete('/customers/acme');
    expect(await box.all('/customers')).toEqual([]);
    expect(await box.refusal('POST', '/check', { customer: 'acme', feature: 'calls' })).toMatchObject({
      status: 404,
    });

    const [item] = await box.all('/bin');
    expect(item).toMatchObject({ kind: 'customer', name: 'Acme', kept_until: '2025-05-31T00:00:00.000Z' });
    await box.post(`/bin/${item.id}/restore`);
    expect(await box.invoiceTotals()).toEqual([2000]);
    expect(await box.all('/bin')).toEqual([]);
  });

  it('restores every other kind exactly as it was', async () => {
    const box = await createSandbox();
    await box.addCustomer({ card: null });
    const made = {
      '/invoices': { customer: 'acme', currency: 'USD', lines: LINES },
      '/customers/acme/contacts': { email: 'cfo@example.com', role: 'viewer' },
      '/invoice_templates': { name: 'Retainer', currency: 'USD', interval: 'month', lines: LINES },
      '/products': { name: 'Hour', currency: 'USD', unit_amount: '123456789012.123456789012' },
      '/tax_rates': { name: 'VAT', percent: '19', country: 'DE' },
      '/webhook_endpoints': { url: 'https://hooks.example/billing', events: ['payment.*'] },
    };
    for (const [path, body] of Object.entries(made)) {
      const { id } = await box.post(path, body);
      const before = await box.all(path);
      await box.delete(`${path}/${id}`);
      expect(await box.all(path)).toEqual([]);
      await box.post(`/bin/${(await box.all('/bin'))[0].id}/restore`);
      expect(await box.all(path)).toEqual(before);
    }
  });

  it("shows only an endpoint's host, and restores it only for developers and within the limit", async () => {
    const box = await createSandbox();
    const add = () =>
      box.post('/webhook_endpoints', { url: 'https://hooks.example/token', events: ['payment.*'] });
    await box.delete(`/webhook_endpoints/${(await add()).id}`);
    const [item] = await box.all('/bin');
    expect(item).toMatchObject({ kind: 'webhook_endpoint', name: 'hooks.example' });
    const finance = await createMember((await box.context()).environment, { role: 'finance' });
    await expect(finance.run(findOperation('bin.restore'), { id: item.id })).rejects.toMatchObject({
      code: 'forbidden',
    });
    for (let count = 0; count < 20; count += 1) await add();
    expect(await box.refusal('POST', `/bin/${item.id}/restore`)).toMatchObject({ code: 'limit_reached' });
  });

  it('does not restore a tax rate that has been entered again, which would charge it twice', async () => {
    const box = await createSandbox();
    const vat = { name: 'VAT', percent: '19', country: 'DE' };
    await box.delete(`/tax_rates/${(await box.post('/tax_rates', vat)).id}`);
    await box.post('/tax_rates', vat);
    const [item] = await box.all('/bin');
    expect(await box.refusal('POST', `/bin/${item.id}/restore`)).toMatchObject({ code: 'already_exists' });
    const support = await createMember((await box.context()).environment, { role: 'support' });
    await expect(support.run(findOperation('bin.restore'), { id: item.id })).rejects.toMatchObject({
      code: 'forbidden',
    });
  });
});

describe('erasing a customer', () => {
  it('accounts for every table that refers to a customer', async () => {
    const tables = await query(
      sql`select table_name from information_schema.columns where table_schema = 'public' and column_name = 'customer_id'`,
    );
    const listed = CUSTOMER_TABLES.filter(({ through }) => !through).map(({ name }) => name);
    expect(listed.sort(), 'List each in lib/retention/tables.ts').toEqual(
      tables.map(({ table_name }) => table_name).sort(),
    );
  });

  it('leaves their details only on issued documents, and there only until the years are up', async () => {
    const box = await sandboxWithPlan();
    const [word, legal] = [uniqueWord(), uniqueWord()];
    vi.stubEnv('ALLOW_PRIVATE_WEBHOOKS', 'true');
    const receiver = await startReceiver((response) => response.end(`Saved ${word}`));
    onTestFinished(() => {
      receiver.close();
      vi.unstubAllEnvs();
    });
    const endpoint = await box.post('/webhook_endpoints', {
      url: receiver.url,
      events: ['customer.updated'],
    });
    const { customer, invoice } = await formerCustomer(box, { word, legal });
    await box.addCustomer();
    await box.subscribe('pro');
    await box.advanceTo('2025-04-20');
    await settle(box);
    await deliverDue(await box.context(), endpoint.id);
    const books = await box.get('/ledger/trial_balance');
    const othersHistory = await box.all('/timeline?customer=acme');
    expect(await columnsWith(box, word)).toEqual(
      expect.arrayContaining([
        'audit_entries.input',
        'emails.recipient',
        'events.data',
        'idempotency_keys.answer',
        'rejected_usage_events.payload',
        'request_logs.path',
        'shared_upload_pieces.content',
        'usage_events.properties',
        'webhook_attempts.response_body',
      ]),
    );

    await box.post(`/customers/${word}/erase`);
    await makeJobsDue(box);
    await settle(box);
    expect(await columnsWith(box, word)).toEqual([]);
    expect(await columnsWith(box, legal)).toEqual([
      'credit_notes.lines',
      'credit_notes.memo',
      'invoice_lines.description',
      'invoices.buyer',
      'invoices.notes',
    ]);
    expect(await box.get('/ledger/trial_balance')).toEqual(books);
    for (const list of ['checkout_sessions', 'subscriptions', 'invoices', 'payments', 'credit_notes']) {
      expect((await box.all(`/${list}`)).map((row) => row.customer)).toContain(customer.id);
    }
    expect(await pdfText(await box.get(`/invoices/${invoice.id}/pdf`))).toContain(`Dana ${legal}`);
    expect(await box.all('/timeline?customer=acme')).toEqual(othersHistory);
    expect(
      await query(
        sql`select actor_name from audit_entries where operation = 'customers.erase' and object_id = ${customer.id}`,
      ),
    ).toHaveLength(1);
    await expect(query(sql`delete from audit_entries where customer_id = ${customer.id}`)).rejects.toThrow();

    await box.post(`/subscriptions/${(await box.all('/subscriptions?customer=acme'))[0].id}/cancel`, {
      timing: 'now',
    });
    await box.advanceTo('2032-12-31T23:59:59Z');
    expect(await box.post('/retention/preview_purge')).toMatchObject({ customers_anonymized: 0 });
    await box.advanceTo('2033-01-01');
    expect(await box.post('/retention/purge')).toMatchObject({ customers_anonymized: 1 });
    expect(await columnsWith(box, legal)).toEqual([]);
    expect(await box.get(`/invoices/${invoice.id}`)).toMatchObject({ number: invoice.number, total: 5000 });
    expect(await box.post('/retention/preview_purge')).toMatchObject({ customers_anonymized: 0 });
  });
});

describe('exporting a customer', () => {
  it("gives all of their rows and files, and nothing of anyone else's or that opens a door", async () => {
    const box = await sandboxWithPlan();
    const word = uniqueWord();
    const file = randomBytes(1024 * 1024 + 2);
    const { customer, invoice } = await formerCustomer(box, { word, legal: uniqueWord(), file });
    const other = await box.addCustomer();
    await box.subscribe('pro');
    await box.post('/usage_events', {
      events: Array.from({ length: 1000 }, (_, index) => ({
        customer: word,
        feature: 'calls',
        id: `e${index}`,
      })),
    });

    const data = await box.get(`/customers/${word}/export`);
    expect(data.customer).toMatchObject({ id: customer.id, phone: word });
    expect(data.invoices.map(({ total }) => total)).toEqual([2000, 5000]);
    expect(new Set(data.usage_events.map(({ id }) => id)).size).toBe(1001);
    expect(data.usage_events).toHaveLength(1001);
    expect(Buffer.from(data.files[0].base64, 'base64').equals(file)).toBe(true);
    for (const withheld of [other.id, invoice.payment_url.split('/').at(-1), 'token_hash']) {
      expect(JSON.stringify(data).includes(withheld), withheld).toBe(false);
    }
  });
});

describe('purging', () => {
  it('takes only what is past its period, and just what the dry run counted', async () => {
    const box = await createSandbox();
    const discard = async (name) => {
      await box.addCustomer({ card: null, external_id: name, name });
      await box.delete(`/customers/${name}`);
      await box.delete(
        `/products/${(await box.post('/products', { name, currency: 'USD', unit_amount: '1' })).id}`,
      );
    };
    await discard('Early');
    await box.advanceTo('2025-04-02');
    await discard('Late');
    await box.advanceTo('2025-05-01');
    const dryRun = await box.post('/retention/preview_purge');
    expect(dryRun).toMatchObject({ customers_erased: 1, bin_items: 1, events: 0, audit_entries: 0 });
    expect(await box.all('/bin')).toHaveLength(4);
    expect(await box.post('/retention/purge')).toEqual(dryRun);
    expect(await box.all('/bin')).toMatchObject([{ name: 'Late' }, { name: 'Late' }]);

    await drainWorker(box);
    await box.advanceTo('2025-09-01');
    await purgeWhereAutomatic(getDatabase());
    expect(await box.all('/bin')).toHaveLength(2);
    await box.patch('/settings/retention', { purge_automatically: true, history_days: 90 });
    expect((await box.post('/retention/preview_purge')).events).toBeGreaterThan(0);
    await purgeWhereAutomatic(getDatabase());
    expect(await box.post('/retention/preview_purge')).toMatchObject({
      customers_erased: 0,
      bin_items: 0,
      events: 0,
    });
  });
});
