import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { REPORTS } from '@/lib/reports/catalogue';
import { perUnit } from './api-client';
import { placeOrder } from './checkout';
import { ROOT } from './product';
import { storeFailedProviderEvent } from './provider-event';
import { csv } from './saved-tables';

/** Every page under app/, as a route such as `/customers/[id]`. */
export const ROUTES = readdirSync(path.join(ROOT, 'app'), { recursive: true })
  .map((file) => file.split(path.sep))
  .filter((parts) => parts.pop() === 'page.tsx')
  .map((parts) => `/${parts.filter((part) => !part.startsWith('(')).join('/')}`)
  .sort();

const LINES = [{ description: 'Retainer', quantity: 1, unit_amount: '50000' }];
const RETAINER = { name: 'Monthly retainer', currency: 'USD', interval: 'month', lines: LINES };

async function subscribeForAMonth(api) {
  await api.addFeature('seats', 'entity', { name: 'Seats' });
  await api.addFeature('calls', 'metered', { name: 'API calls' });
  const items = [
    { feature: 'seats', included: 2, price: perUnit(500) },
    { feature: 'calls', included: 100, overage: 'charge', price: perUnit(2) },
  ];
  await api.addPlan('team', 4900, { name: 'Team', items });
  await api.addPlan('support', 1900, { name: 'Priority support', kind: 'addon' });
  await api.post('/coupons', { key: 'launch', name: 'Launch offer', percent: '20', duration: 'once' });
  await api.post('/credit_packs', {
    key: 'calls',
    name: '1,000 calls',
    feature: 'calls',
    value: 1000,
    currency: 'USD',
    amount: 1500,
  });
  const customer = await api.addCustomer({ name: 'Acme Interplanetary Logistics Incorporated' });
  const subscription = await api.subscribe('team', { quantities: { seats: 3 } });
  await api.post('/customers/acme/entities', { feature: 'seats', id: 'ada', email: 'ada@example.com' });
  await api.post('/track', { customer: 'acme', feature: 'calls', value: 450 });
  await api.advanceTo('2025-05-03');
  await api.post('/track', { customer: 'acme', feature: 'calls', value: 80 });
  return { customer, subscription };
}

async function payOutAShare(api) {
  await api.patch('/settings/marketplace', { enabled: true });
  const invoice = await api.issueInvoice(30000, { collection: 'invoice' });
  const payment = await api.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 20000 });
  const recipient = await api.post('/recipients', {
    name: 'Ana Pottery',
    bank_account: { holder: 'Ana', number: '00123456' },
  });
  await api.post(`/payments/${payment.id}/split`, { rules: [{ recipient: recipient.id, percent: '80' }] });
  const batch = await api.post('/settlement_batches', { currency: 'USD', include_balances: true });
  return { invoice, payment, recipient, batch };
}

async function importFiles(api) {
  const statement = [
    ['Date', 'Amount', 'Currency', 'Name'],
    ['2025-05-02', '100.00', 'USD', 'ACME'],
  ];
  await api.post('/bank_statements', csv(statement));
  const customers = [
    ['Customer ID', 'Name', 'Email'],
    ['globex', 'Globex', 'globex@example.com'],
  ];
  return api.post('/imports/customers', csv(customers));
}

/** Puts one of everything in the sandbox. Answers with the addresses of the routes that need more than their name. */
export async function tellStory({ api, sandbox }) {
  // Some of these are the worker's to make, a moment later.
  async function newest(list) {
    const first = async () => (await api.get(`${list}?limit=1`)).data[0]?.id;
    await expect.poll(first, { timeout: 60_000 }).toBeDefined();
    return first();
  }
  const { customer, subscription } = await subscribeForAMonth(api);
  const { invoice, payment, recipient, batch } = await payOutAShare(api);
  const imported = await importFiles(api);
  const [, renewal] = await api.invoices();
  const note = await api.post('/credit_notes', { invoice: invoice.id, amount: 500, reason: 'goodwill' });
  const draft = await api.post('/invoices', { customer: 'acme', currency: 'USD', lines: LINES });
  const template = await api.post('/invoice_templates', RETAINER);
  const recurring = await api.post('/recurring_invoices', { customer: 'acme', ...RETAINER });
  // Made last and for an event that does not follow, so that nothing is sent.
  const endpoint = await api.post('/webhook_endpoints', {
    url: 'http://127.0.0.1/webhooks',
    events: ['invoice.voided'],
  });
  const link = await api.post('/shared_links', {
    customer: 'acme',
    name: 'Year-end audit',
    recipient_kind: 'auditor',
    expires_in_days: 30,
    shows: ['plan', 'usage', 'seats', 'invoices', 'payments', 'statements'],
  });
  const checkout = await api.post('/checkout_sessions', { customer: 'globex', plan: 'team' });
  const ordered = await api.post('/checkout_sessions', { customer: 'globex', plan: 'team' });
  const portal = `/portal/${customer.id}`;

  return {
    '/coupons/[coupon]': '/coupons/launch',
    '/credit-notes/[id]': `/credit-notes/${note.id}`,
    '/customers/[id]': `/customers/${customer.id}`,
    '/customers/[id]/usage': `/customers/${customer.id}/usage`,
    '/developers/events/[id]': `/developers/events/${await newest('/events')}`,
    '/developers/webhooks/[id]': `/developers/webhooks/${endpoint.id}`,
    '/docs/api/[resource]': '/docs/api/coupons',
    '/embed/pricing/[environment]': `/embed/pricing/${sandbox.id}`,
    '/invoice-templates/[id]': `/invoice-templates/${template.id}`,
    '/invoices/[id]': `/invoices/${renewal.id}`,
    '/invoices/[id]/edit': `/invoices/${draft.id}/edit`,
    '/ledger/entries/[id]': `/ledger/entries/${await newest('/ledger/entries')}`,
    '/pay/checkout/[token]': checkout.url,
    '/pay/invoice/[token]': (await api.get(`/invoices/${invoice.id}`)).payment_url,
    '/pay/pricing/[environment]': `/pay/pricing/${sandbox.id}`,
    '/pay/test/[environment]/[reference]': await placeOrder(ordered),
    '/payments/[id]': `/payments/${payment.id}`,
    '/payouts/batches/[id]': `/payouts/batches/${batch.id}`,
    '/payouts/recipients/[id]': `/payouts/recipients/${recipient.id}`,
    '/payouts/settlements/[id]': `/payouts/settlements/${await newest('/settlements')}`,
    '/plans/[plan]': '/plans/team',
    '/plans/[plan]/edit': '/plans/team/edit',
    '/plans/[plan]/migrate': '/plans/team/migrate',
    // The link signs the browser in, for the pages below it.
    '/portal/[customer]': (await api.post('/customers/acme/portal_links')).url,
    '/portal/[customer]/credits': `${portal}/credits?feature=calls`,
    '/portal/[customer]/invoices': `${portal}/invoices`,
    '/portal/[customer]/invoices/[id]': `${portal}/invoices/${renewal.id}`,
    '/portal/[customer]/seats': `${portal}/seats?feature=seats`,
    '/portal/sign-in/[environment]': `/portal/sign-in/${sandbox.id}`,
    '/reconciliation/lines/[id]': `/reconciliation/lines/${await newest('/bank_lines')}`,
    '/recurring-invoices/[id]': `/recurring-invoices/${recurring.id}`,
    '/recurring-invoices/[id]/edit': `/recurring-invoices/${recurring.id}/edit`,
    '/reports/[report]': REPORTS.map(({ key }) => `/reports/${key}`),
    '/reports/[report]/rows': '/reports/mrr/rows?bucket=2025-04&figure=new',
    '/settings/email/outbox/[id]': `/settings/email/outbox/${await newest('/emails')}`,
    '/settings/imports/[id]': `/settings/imports/${imported.id}`,
    '/settings/providers/[provider]': '/settings/providers/stripe',
    '/settings/providers/events/[id]': `/settings/providers/events/${await storeFailedProviderEvent(sandbox.id)}`,
    '/settings/sellers/[id]': `/settings/sellers/${await newest('/sellers')}`,
    '/shared-links/[id]': `/shared-links/${link.id}`,
    '/shared/[token]': link.url,
    '/subscriptions/[id]': `/subscriptions/${subscription.id}`,
  };
}
