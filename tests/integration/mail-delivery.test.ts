import { expect, test } from 'vitest';
import { pdfText } from '../support/pdf';
import { createLive, createSandbox } from '../support/sandbox';
import { startMailServer } from '../support/smtp';
import { drainWorker, makeJobsDue } from '../support/worker';

async function liveWithCustomer(customer) {
  const live = await createLive();
  await live.addCustomer({ card: null, ...customer });
  return live;
}

const outbox = async (live) => (await live.all('/emails')).map(({ to, status }) => [to, status]);

test('an invoice, its receipt and its refund arrive branded, in German, with plain text and their PDFs', async () => {
  const { received } = await startMailServer();
  const live = await liveWithCustomer({ locale: 'de' });
  const [seller] = await live.all('/sellers');
  await live.patch(`/sellers/${seller.id}`, {
    brand_color: '#0a7d55',
    bank_details: { iban: 'DE89370400440532013000' },
  });
  const invoice = await live.issueInvoice(123_450, { currency: 'EUR' });
  await drainWorker(live);
  const payment = await live.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 123_450 });
  await drainWorker(live);
  await live.post(`/payments/${payment.id}/refund`, { amount: 1000, by_hand: true });
  await drainWorker(live);

  expect(received.map(({ subject, attachments }) => [subject, attachments[0].filename])).toEqual([
    ['Rechnung INV-000001 von Northwind Software', 'INV-000001.pdf'],
    ['Ihre Quittung von Northwind Software zur Rechnung INV-000001', 'INV-000001.pdf'],
    ['Ihre Erstattung von Northwind Software', 'CN-000001.pdf'],
  ]);
  const [issued] = received;
  expect(issued.recipients).toEqual(['acme@example.com']);
  expect(issued.text).toMatch(/1\.234,50\s€ fällig/);
  expect(issued.text.replaceAll(' ', '')).toContain('DE89370400440532013000');
  expect(issued.text).toContain(invoice.payment_url);
  expect(issued.html).toContain('#0a7d55');
  expect(await pdfText(issued.attachments[0].content)).toContain('Rechnung INV-000001');
});

test('a mail server that is down delays mail, and each arrives once when it is back', async () => {
  const server = await startMailServer();
  const live = await liveWithCustomer();
  await server.stop();
  await live.issueInvoice(1000);
  await live.issueInvoice(2000);
  await drainWorker(live);
  await makeJobsDue(live);
  await drainWorker(live);
  expect(await live.all('/emails')).toMatchObject(
    Array(2).fill({ status: 'queued', attempts: 2, last_error: expect.stringContaining('ECONNREFUSED') }),
  );

  await server.start();
  for (let round = 0; round < 2; round += 1) {
    await makeJobsDue(live);
    await drainWorker(live);
  }
  expect(server.received.map(({ attachments }) => attachments[0].filename).sort()).toEqual([
    'INV-000001.pdf',
    'INV-000002.pdf',
  ]);
  expect(await outbox(live)).toEqual(Array(2).fill(['acme@example.com', 'sent']));
});

test('contacts get their own copy, and an address that is refused holds up no other', async () => {
  const { received } = await startMailServer({ unknownRecipients: ['gone@example.com'] });
  const live = await liveWithCustomer();
  for (const [email, receives_email] of [
    ['gone@example.com', true],
    ['books@example.com', true],
    ['quiet@example.com', false],
  ]) {
    await live.post('/customers/acme/contacts', { email, role: 'viewer', receives_email });
  }
  await live.issueInvoice(1000);
  await drainWorker(live);
  expect(received.flatMap(({ recipients }) => recipients).sort()).toEqual([
    'acme@example.com',
    'books@example.com',
  ]);
  expect(await outbox(live)).toContainEqual(['gone@example.com', 'failed']);
});

test("users' text stays text, in the headers and in the body", async () => {
  const { received } = await startMailServer();
  const live = await liveWithCustomer();
  const [seller] = await live.all('/sellers');
  await live.patch(`/sellers/${seller.id}`, { name: 'North {wind}\r\nBcc: other@example.com' });
  await live.issueInvoice(1000, { purchase_order: '<b>PO</b> & co' });
  await drainWorker(live);
  expect(received).toMatchObject([
    {
      recipients: ['acme@example.com'],
      subject: 'Invoice INV-000001 from North {wind} Bcc: other@example.com',
    },
  ]);
  expect(received[0].headers.has('bcc')).toBe(false);
  expect(received[0].html).toContain('&lt;b&gt;PO&lt;/b&gt; &amp; co');
});

test('a sandbox sends nothing, even with a mail server', async () => {
  const { received } = await startMailServer();
  const box = await createSandbox();
  await box.addCustomer();
  await box.issueInvoice(1000);
  await drainWorker(box);
  expect(await outbox(box)).toEqual([['acme@example.com', 'held']]);
  expect(received).toEqual([]);
});
