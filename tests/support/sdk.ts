import { createBillwright, defineCatalog } from '@/sdk/src/index';
import { serveApi } from './api-server';
import { createSandbox } from './sandbox';

export const catalog = defineCatalog({
  features: {
    credits: { name: 'Credits', type: 'metered' },
    images: { name: 'Images', type: 'metered', draws_from: { feature: 'credits', rate: '2.5' } },
    seats: { name: 'Seats', type: 'entity' },
    sso: { name: 'Single sign-on', type: 'boolean' },
    history: { name: 'Days of history', type: 'value', default: 7 },
  },
  plans: {
    free: {
      name: 'Free',
      currency: 'USD',
      interval: 'month',
      amount: 0,
      default: true,
      items: { credits: { included: 10 }, seats: { included: 1 }, history: 30 },
    },
  },
});

/** A client that retries without waiting, on a sandbox where the customer `acme` has the free plan. */
export async function connectSdk(options = {}) {
  const box = await createSandbox();
  await box.post('/catalog/push', catalog.document);
  await box.addCustomer();
  const server = await serveApi();
  const billing = createBillwright({
    key: box.key,
    url: server.url,
    catalog,
    maxRetryDelayMs: 1,
    ...options,
  });
  const used = async () => (await box.post('/check', { customer: 'acme', feature: 'credits' })).used;
  return { box, billing, used, ...server };
}
