import { expect, test } from 'vitest';
import { runPayerOperation } from '@/app/pay/actions';
import { serveUpload } from '@/lib/api/files';
import { admit } from '@/lib/api/shared-visit';
import { withWordedLines } from '@/lib/documents/line-text';
import { readSnapshot } from '@/sdk/src/index';
import { at, perUnit } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { subscribedWith } from '../support/usage';

const SEATS = { feature: 'seats', included: 2, price: perUnit(500) };
const inGerman = (lined) => withWordedLines(lined, 'de').lines.map(({ description }) => description);

test("a decision's message follows the customer's locale, on the server and in a snapshot", async () => {
  const { box, check, track } = await subscribedWith(
    { feature: 'calls', included: 5 },
    { feature: { name: 'Calls $&' } },
  );
  await track('calls');
  expect((await track('calls')).message).toBe('Your plan includes Calls $&.');

  await box.patch('/customers/acme', { locale: 'de-CH' });
  expect((await track('calls')).message).toBe('Ihr Tarif enthält Calls $&.');
  const refused = 'Sie haben Ihr Limit für Calls $& erreicht.';
  expect((await check('calls', 9)).message).toBe(refused);
  const snapshot = await box.get('/customers/acme/entitlements');
  expect(snapshot.data[0].message).toBe('Ihr Tarif enthält Calls $&.');
  expect(readSnapshot(snapshot).check('calls', 9).message).toBe(refused);
});

test("the engine's words and numbers on an invoice line are translated, and the operator's are not", async () => {
  const box = await createSandbox('2025-04-01');
  await box.addFeature('seats', 'entity', { name: 'Seats' });
  await box.addFeature('calls', 'metered', { name: 'Calls' });
  await box.addFeature('disk', 'gauge', { name: 'Disk' });
  const charged = { overage: 'charge', price: perUnit(2) };
  const items = [SEATS, { feature: 'calls', included: 1000, ...charged }, { feature: 'disk', ...charged }];
  await box.addPlan('team', 1000, { name: 'Team (1,000)', items });
  await box.addCustomer();
  const { id } = await box.subscribe('team', { quantities: { seats: 5 } });
  await box.post('/track', { customer: 'acme', feature: 'calls', value: 1200.5 });
  await box.post('/track', { customer: 'acme', feature: 'disk', value: 8 });
  await box.advanceTo('2025-05-02');
  expect(inGerman((await box.invoices()).at(-1)).sort()).toEqual([
    'Team (1,000)',
    'Team (1,000): Calls (1.200,5 verbraucht, davon 1.000 inklusive)',
    'Team (1,000): Disk (Höchststand 8)',
    'Team (1,000): Seats (5, davon 2 inklusive)',
  ]);

  const late = { customer: 'acme', feature: 'calls', value: 99.5, timestamp: at('2025-04-30') };
  await box.post('/usage_events', { events: [late] });
  const { invoice: upcoming } = await box.get(`/subscriptions/${id}/upcoming_invoice`);
  expect(inGerman(upcoming)).toContain(
    'Korrektur zu Team (1,000): Calls (1.300 verbraucht, davon 1.000 inklusive)',
  );
  expect(withWordedLines(upcoming, 'en')).toEqual(upcoming);
  expect(
    inGerman(await box.post(`/subscriptions/${id}/preview_change`, { quantities: { seats: 6 } })),
  ).toEqual(
    expect.arrayContaining([
      'Nicht genutzte Zeit für Team (1,000): Seats (5, davon 2 inklusive)',
      'Restlaufzeit für Team (1,000): Seats (6, davon 2 inklusive)',
    ]),
  );

  const lines = [
    { type: 'plan', feature: null, description: 'Team, as billed by Paddle' },
    { type: 'one_off', feature: 'calls', description: 'Pack (1,000, 2 included)' },
  ];
  expect(inGerman({ lines })).toEqual(['Team, abgerechnet von Paddle', 'Pack (1,000, 2 included)']);
});

test("a checkout prices and refuses in its page's language", async () => {
  const box = await createSandbox();
  await box.addFeature('seats', 'entity', { name: 'Seats' });
  await box.addPlan('team', 1000, { items: [SEATS] });
  const { url } = await box.post('/checkout_sessions', { plan: 'team', quantities: { seats: 5 } });
  const page = { kind: 'checkout', token: url.split('/').at(-1), locale: 'fr' };
  const { data } = await runPayerOperation(page, 'pay.quote', {});
  expect(data.lines.at(-1).description).toBe('team: Seats (5, dont 2 inclus)');
  const order = { buyer: { name: 'Globex', email: 'globex' }, expected_amount_due: data.amount_due };
  expect((await runPayerOperation(page, 'pay.order', order)).error).toMatchObject({
    param: 'buyer.email',
    message: 'Saisissez une adresse e-mail.',
  });
});

test("a shared link refuses in its own language, and once revoked in the browser's", async () => {
  const box = await createSandbox();
  await box.addCustomer({ card: null, locale: 'de' });
  const { id, url } = await box.post('/shared_links', {
    customer: 'acme',
    name: 'Audit',
    recipient_kind: 'auditor',
    expires_in_days: 7,
    shows: ['invoices'],
    allows: ['uploading'],
  });
  const visit = () => admit(url.split('/').at(-1), new Headers({ 'accept-language': 'nl' }));
  const { caller, audience } = await visit();
  const nameless = new Request('http://localhost/?filename=order.pdf&kind=other', {
    method: 'POST',
    body: 'An order',
    headers: { 'idempotency-key': 'upload' },
  });
  const { error } = await (await serveUpload(caller, 'shared.upload', nameless, audience)).json();
  expect(error).toMatchObject({ param: 'uploaded_by', message: 'Bitte füllen Sie dies aus.' });

  await box.post(`/shared_links/${id}/revoke`);
  expect((await visit()).audience.locale).toBe('nl');
});
