import { serveProviderWebhook } from '@/lib/api/provider-webhooks';
import { findOperation } from '@/lib/api/registry';
import { findPayer } from '@/lib/checkout/payers';
import { execute } from '@/lib/operation/execute';
import { payTestCheckout } from '@/lib/providers/sandbox/test-page';
import { drainWorker } from './worker';

export const NEW_BUYER = { name: 'Globex', email: 'billing@globex.example', address: { country: 'US' } };

/** Runs the `pay.*` operations as the holder of a checkout's, an invoice's or a pay link's address. */
export function payerAt(url) {
  const [, , kind, token] = new URL(url).pathname.split('/');
  return async (verb, input = {}) =>
    execute(findOperation(`pay.${verb}`), await findPayer(kind, token), input);
}

/** Orders at the price that the page shows, and answers with where the buyer is sent. */
export async function placeOrder({ url }, { buyer, method, ...choices } = {}) {
  const payer = payerAt(url);
  const quote = await payer('quote', { ...choices, buyer: buyer && { address: buyer.address } });
  return (await payer('order', { ...choices, buyer, method, expected_amount_due: quote.amount_due })).url;
}

/** What the buyer does on the test provider's page. Billwright hears nothing of it. */
export function payTestPage(url, card = 'succeeds', amount?) {
  const [, , , environmentId, reference] = new URL(url).pathname.split('/');
  return payTestCheckout(environmentId, reference, { card, amount });
}

/** Orders, pays and comes back. */
export async function completeCheckout(session, order?, card?) {
  await payTestPage(await placeOrder(session, order), card);
  return payerAt(session.url)('get_progress');
}

export async function postWebhook(box, provider, { body, headers }) {
  const { webhook_url: url } = (await box.get(`/providers/${provider}`)).connection;
  return serveProviderWebhook(provider, new Request(url, { method: 'POST', body, headers }));
}

/** Delivers a fake's waiting webhooks, and lets the worker process them. */
export async function deliverWebhooks(box, fake, options?) {
  for (const webhook of fake.takeWebhooks(options)) {
    const { status } = await postWebhook(box, fake.protocol.slug, webhook);
    if (status !== 200) throw new Error(`A webhook was answered with ${status}.`);
  }
  await drainWorker(box);
}
