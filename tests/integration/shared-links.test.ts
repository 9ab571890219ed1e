import { randomBytes } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import { describe, expect, it } from 'vitest';
import { getDatabase } from '@/db/client';
import { attemptCounts } from '@/db/schema/auth';
import { sharedLinks } from '@/db/schema/sharing';
import { serveDownload, serveUpload } from '@/lib/api/files';
import { findOperation, operations } from '@/lib/api/registry';
import { sha256 } from '@/lib/core/crypto';
import { MAX_UPLOAD_BYTES, SHARED_ACTIONS, SHARED_SECTIONS } from '@/lib/core/sharing';
import { execute } from '@/lib/operation/execute';
import {
  admitVisitor,
  MAX_REQUESTS_PER_LINK,
  MAX_WRONG_TOKENS_PER_NETWORK,
  recordVisit,
} from '@/lib/sharing/visitors';
import { pdfText } from '../support/pdf';
import { createSandbox } from '../support/sandbox';

const CLIENT = { address: '192.0.2.1', userAgent: 'Test' };
const EVERYTHING = { shows: [...SHARED_SECTIONS], allows: [...SHARED_ACTIONS] };

async function share(box, fields = EVERYTHING) {
  const link = await box.post('/shared_links', {
    customer: 'acme',
    name: 'Audit',
    recipient_kind: 'auditor',
    expires_in_days: 7,
    ...fields,
  });
  const token = link.url.split('/').at(-1);
  const admit = (client = CLIENT) => admitVisitor(token, client);
  const run = async (name, input = {}) => execute(findOperation(name), await admit(), input);
  async function upload(body, filename = 'order.pdf') {
    const query = new URLSearchParams({ filename, kind: 'purchase_order', uploaded_by: 'Dana' });
    const request = new Request(`http://shared/?${query}`, {
      method: 'POST',
      body,
      headers: { 'idempotency-key': sha256(randomBytes(8)) },
    });
    return (await serveUpload(await admit(), 'shared.upload', request)).json();
  }
  return { ...link, token, admit, run, upload };
}

async function account() {
  const box = await createSandbox();
  await box.addCustomer();
  return box;
}

describe('a shared link', () => {
  it('keeps only a hash of its token, and says whether it is invalid, expired or revoked', async () => {
    const box = await account();
    const link = await share(box);
    const stored = await getDatabase().execute(sql`
      select t::text as row from shared_links t union all select t::text from events t union all select t::text from audit_entries t`);
    expect(stored.filter(({ row }) => row.includes(link.token))).toEqual([]);
    await expect(admitVisitor(sha256(link.token), CLIENT)).rejects.toMatchObject({ code: 'not_found' });

    await getDatabase().update(sharedLinks).set({ expiresAt: new Date() }).where(eq(sharedLinks.id, link.id));
    await expect(link.admit()).rejects.toMatchObject({ code: 'link_expired' });
    await box.patch(`/shared_links/${link.id}`, { expires_in_days: 730 });
    const caller = await link.admit();
    await box.post(`/shared_links/${link.id}/revoke`);
    await expect(link.admit()).rejects.toMatchObject({ code: 'link_revoked' });
    await expect(execute(findOperation('shared.list_invoices'), caller, {})).rejects.toMatchObject({
      code: 'link_revoked',
    });
  });

  it('refuses an expiry out of range, and switches that would give each other away', async () => {
    const box = await account();
    const { id } = await share(box);
    for (const change of [
      { expires_in_days: 6 },
      { expires_in_days: 731 },
      { shows: ['statements', 'invoices'], allows: [] },
      { shows: ['invoices'] },
    ]) {
      expect(await box.refusal('PATCH', `/shared_links/${id}`, change)).toMatchObject({ status: 400 });
    }
  });

  it('limits wrong tokens and busy links, and counts a browser once', async () => {
    const box = await account();
    const link = await share(box);
    const guesser = { address: '192.0.2.99', userAgent: null };
    for (let guess = 0; guess < MAX_WRONG_TOKENS_PER_NETWORK; guess += 1) {
      await expect(admitVisitor(`guess${guess}`, guesser)).rejects.toMatchObject({ code: 'not_found' });
    }
    await expect(admitVisitor('again', guesser)).rejects.toMatchObject({ code: 'rate_limited' });

    const caller = await link.admit();
    await Promise.all([CLIENT, CLIENT, guesser].map((client) => recordVisit(caller, client)));
    expect(
      (await box.get(`/shared_links/${link.id}/visits`)).data.filter(({ visits }) => visits > 0),
    ).toMatchObject([{ visits: 2 }]);
    await getDatabase()
      .update(attemptCounts)
      .set({ count: MAX_REQUESTS_PER_LINK })
      .where(eq(attemptCounts.key, `shared:${link.id}`));
    await expect(link.admit()).rejects.toMatchObject({ code: 'rate_limited' });
  });

  it('carries threads, acknowledgements and reviews between the visitor and the inbox', async () => {
    const box = await account();
    const invoice = await box.issueInvoice(5000);
    const link = await share(box);
    const inbox = () => box.all('/shared_links?needs_attention=true');
    expect(await inbox()).toEqual([]);

    const { thread } = await link.run('shared.comment', { author: 'Dana', body: 'Which order is this?' });
    await link.run('shared.acknowledge', { name: 'Dana', invoice: invoice.id });
    await expect(link.run('shared.acknowledge', { name: 'Dana', expected_amount: 1 })).rejects.toMatchObject({
      code: 'price_changed',
    });
    expect(await link.run('shared.acknowledge', { name: 'Dana' })).toMatchObject({
      invoice: null,
      amount: 5000,
    });
    const { data: upload } = await link.upload('PO-7');
    expect(await inbox()).toMatchObject([{ unread_count: 3, review_count: 1 }]);

    await box.post(`/shared_links/${link.id}/comments`, { thread, body: 'Number 7.' });
    await box.post(`/shared_uploads/${upload.id}/review`, { status: 'rejected', note: 'Unsigned' });
    expect(await inbox()).toMatchObject([{ unread_count: 2, review_count: 0 }]);
    await box.post(`/shared_links/${link.id}/mark_read`);
    expect(await inbox()).toEqual([]);
    expect((await link.run('shared.list_comments')).data).toMatchObject([
      { thread, from_operator: false },
      { thread, from_operator: true },
    ]);
    expect((await link.run('shared.list_uploads')).data).toMatchObject([
      { status: 'rejected', review_note: 'Unsigned' },
    ]);
  });

  it('gives an upload back byte for byte, only ever as a download, and refuses one that is empty or too large', async () => {
    const link = await share(await account());
    const content = randomBytes(2 * 1024 * 1024 + 1);
    const { data } = await link.upload(content, '..\\x/page\u202e.html');
    const response = await serveDownload(
      await link.admit(),
      'shared.download_upload',
      new Request(`http://shared/?id=${data.id}`),
    );
    expect(response.headers.get('content-type')).toBe('application/octet-stream');
    expect(response.headers.get('content-disposition')).toMatch(/^attachment; filename="page.html"/);
    expect(sha256(new Uint8Array(await response.arrayBuffer()))).toBe(sha256(content));
    expect((await link.upload(new Uint8Array())).error).toMatchObject({ code: 'invalid_request' });
    expect((await link.upload(new Uint8Array(MAX_UPLOAD_BYTES + 1))).error).toMatchObject({
      code: 'too_large',
    });
  });

  it("reaches no draft, no other customer's invoice, and nothing of another link", async () => {
    const box = await account();
    await box.addCustomer({ external_id: 'rival' });
    const theirs = await box.issueInvoice(100, { customer: 'rival' });
    const draft = await box.post('/invoices', {
      customer: 'acme',
      currency: 'USD',
      lines: [{ description: 'Idea', quantity: 1, unit_amount: '1' }],
    });
    const [link, other] = [await share(box), await share(box)];
    const { thread } = await other.run('shared.comment', { author: 'Eve', body: 'Private' });
    const { data: upload } = await other.upload('Private');

    const attempts = [theirs, draft].flatMap(({ id }) => [
      ['shared.get_invoice_pdf', { id }],
      ['shared.pay_invoice', { id }],
      ['shared.acknowledge', { name: 'Dana', invoice: id }],
    ]);
    attempts.push(
      ['shared.comment', { thread, author: 'Dana', body: 'Hello' }],
      ['shared.download_upload', { id: upload.id }],
    );
    for (const [name, input] of attempts)
      await expect(link.run(name, input)).rejects.toMatchObject({ code: 'not_found' });
    for (const list of ['invoices', 'comments', 'uploads'])
      expect((await link.run(`shared.list_${list}`)).data).toEqual([]);
  });
});

describe('a link with a switch off', () => {
  const ALSO_OFF = {
    invoices: ['statements', 'paying', 'acknowledging'],
    payments: ['statements', 'paying'],
  };

  async function readable(output) {
    if (!output.body || !output.content_type) return JSON.stringify(output);
    return output.content_type === 'application/pdf'
      ? pdfText(output.body)
      : new Response(output.body).text();
  }

  /** All that a visitor gets from trying each of these operations. */
  async function everythingFrom(link, inputs, tried) {
    const caller = await link.admit();
    const texts = [];
    for (const operation of tried) {
      const output = await execute(operation, caller, inputs[operation.name] ?? {}).catch((error) => {
        expect(error.code, operation.name).toBe('forbidden');
      });
      if (output === undefined) continue;
      expect(operation.name).toMatch(/^shared\./);
      texts.push(await readable(output));
    }
    return texts.join('\n');
  }

  it('cannot get that data by any route', async () => {
    const box = await account();
    await box.post('/features', { key: 'calls', name: 'Secret calls', type: 'metered' });
    await box.addFeature('seats', 'entity');
    await box.addPlan('pro', 2000, {
      name: 'Secret plan',
      items: [
        { feature: 'calls', included: 100 },
        { feature: 'seats', included: 5 },
      ],
    });
    await box.subscribe('pro');
    await box.post('/customers/acme/entities', { feature: 'seats', id: 'u1', name: 'Secret holder' });
    const invoice = await box.issueInvoice(90000);
    // Two payments, since an invoice itself says how much of it is paid in all.
    for (const amount of [12345, 11111])
      await box.post('/payments', { invoice: invoice.id, provider: 'manual', amount });
    const link = await share(box, { ...EVERYTHING, notes: 'Secret note' });
    await link.run('shared.comment', { author: 'Dana', body: 'Secret comment' });
    const { data: upload } = await link.upload('Secret upload');
    const inputs = {
      'shared.get_invoice_pdf': { id: invoice.id },
      'shared.pay_invoice': { id: invoice.id },
      'shared.comment': { author: 'Dana', body: 'Secret comment' },
      'shared.acknowledge': { name: 'Secret signer' },
      'shared.upload': {
        file: new Uint8Array(1),
        filename: 'Secret upload',
        kind: 'other',
        uploaded_by: 'Dana',
      },
      'shared.download_upload': { id: upload.id },
    };
    const telltales = {
      plan: /Secret plan/,
      usage: /Secret calls/,
      seats: /Secret holder/,
      invoices: new RegExp(`${invoice.number}|${invoice.id}`),
      payments: /123\.45|"amount":12345/,
      statements: /closing.balance|"invoice":null/i,
      paying: /pay\/invoice/,
      commenting: /Secret comment/,
      acknowledging: /Secret signer/,
      uploading: /Secret upload/,
    };
    const shownIn = (text) => Object.keys(telltales).filter((name) => telltales[name].test(text));

    const withAll = await everythingFrom(link, inputs, operations);
    // That pass shows that nothing else is open to a visitor, even with every switch on.
    const theirs = operations.filter(({ name }) => name.startsWith('shared.'));
    expect(shownIn(withAll)).toEqual([...SHARED_SECTIONS, ...SHARED_ACTIONS]);
    expect(withAll).not.toContain('Secret note');
    for (const name of Object.keys(telltales)) {
      const off = [name, ...(ALSO_OFF[name] ?? [])];
      const isKept = (other) => !off.includes(other);
      await box.patch(`/shared_links/${link.id}`, {
        shows: SHARED_SECTIONS.filter(isKept),
        allows: SHARED_ACTIONS.filter(isKept),
      });
      expect(
        shownIn(await everythingFrom(link, inputs, theirs)).filter((shown) => off.includes(shown)),
      ).toEqual([]);
    }
  });
});
