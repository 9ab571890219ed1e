import { expect, onTestFinished, test, vi } from 'vitest';
import { settingVariable } from '@/lib/providers/environment-settings';
import { sandboxWithStripe } from '../support/connected-stripe';
import { startStripeFake } from '../support/fakes/stripe';
import { useOwnDatabase } from '../support/processes';
import { createLive, createSandbox } from '../support/sandbox';

const routeOf = async (box, input) =>
  (
    await box.post('/checkout_sessions/validate', {
      amount: 5000,
      currency: 'USD',
      description: 'Workshop',
      ...input,
    })
  ).provider;

async function fakeStripe() {
  const fake = await startStripeFake();
  onTestFinished(() => fake.stop());
  return fake;
}

test('live has no test provider', async () => {
  const connected = async (box) =>
    (await box.get('/providers')).data
      .filter(({ connection }) => connection)
      .map(({ slug }) => slug)
      .sort();
  expect(await connected(await createSandbox())).toEqual(['manual', 'sandbox']);
  expect(await connected(await createLive())).toEqual(['manual']);
});

test('connecting checks the credentials and registers the webhook address', async () => {
  const [fake, box] = [await fakeStripe(), await createSandbox()];
  const refusalOf = (settings) => box.refusal('POST', '/providers/stripe/connect', { settings });
  expect(await refusalOf({})).toMatchObject({ status: 400, param: 'settings.secret_key' });
  expect(await refusalOf({ secret: 'x' })).toMatchObject({ status: 400, param: 'settings.secret' });
  expect(await refusalOf({ secret_key: 'sk_test_wrong' })).toMatchObject({ status: 400, param: 'settings' });
  expect(await box.get('/providers/stripe')).toMatchObject({ connection: null });

  const { secret_key, publishable_key } = fake.settings;
  const { connection, webhook_registered } = await box.post('/providers/stripe/connect', {
    settings: { secret_key },
  });
  expect([webhook_registered, connection.secrets_set]).toEqual([true, ['secret_key', 'webhook_secret']]);

  await box.post('/providers/stripe/connect', { settings: { publishable_key } });
  expect(fake.all('webhook_endpoint').map(({ url }) => url)).toEqual([connection.webhook_url]);
});

test("a revoked key is the operator's trouble: it shows as failing, and nobody is past due", async () => {
  const { box, fake, saveCard } = await sandboxWithStripe();
  await saveCard();
  await box.subscribe('basic');
  fake.settings.secret_key += 'rolled';
  await box.advanceTo('2025-05-01T00:01:00Z');
  expect(await box.all('/subscriptions')).toMatchObject([{ status: 'active' }]);
  expect((await box.get('/todos')).data.map(({ key }) => key)).toContain('failing_providers');

  await box.post('/providers/stripe/connect', { settings: fake.settings });
  await box.advanceTo('2025-05-01T02:00:00Z');
  expect((await box.post('/providers/stripe/check')).connection.last_error).toBeNull();
  expect((await box.invoices()).map(({ status }) => status)).toEqual(['paid', 'paid']);
});

test('disconnecting says what depends on it, and then leaves its customers a link to pay', async () => {
  const { box, saveCard } = await sandboxWithStripe();
  await saveCard();
  const { id } = await box.subscribe('basic');
  expect(await box.refusal('POST', '/providers/stripe/disconnect', {})).toMatchObject({
    code: 'in_use',
    message: 'Stripe is still used by 1 subscription and 1 saved payment method.',
  });
  await box.post('/providers/stripe/disconnect', { force: true });
  await box.advanceTo('2025-05-01');
  expect(await box.get(`/subscriptions/${id}`)).toMatchObject({
    payment_url: expect.stringContaining('/pay/invoice/'),
  });
  expect(await box.all('/payments?status=processing')).toEqual([]);
});

test('routing goes by checkout, subscription, customer, currency and default, in that order', async () => {
  const { box } = await sandboxWithStripe();
  expect(await routeOf(box)).toBe('stripe');
  expect(await routeOf(box, { style: 'instructions' })).toBe('sandbox');

  await box.patch('/settings/routing', {
    default_provider: 'sandbox',
    by_currency: [{ currency: 'USD', provider: 'stripe' }],
  });
  expect([await routeOf(box, { currency: 'EUR' }), await routeOf(box)]).toEqual(['sandbox', 'stripe']);

  await box.patch('/customers/acme', { provider: 'sandbox' });
  expect(await routeOf(box, { customer: 'acme' })).toBe('sandbox');
  const { pending_invoice: invoice } = await box.subscribe('basic', { provider: 'stripe' });
  const forInvoice = { invoice, amount: undefined, currency: undefined, description: undefined };
  expect([
    await routeOf(box, forInvoice),
    await routeOf(box, { ...forInvoice, provider: 'sandbox' }),
  ]).toEqual(['stripe', 'sandbox']);

  expect(await box.refusal('PATCH', '/settings/routing', { default_provider: 'paypal' })).toMatchObject({
    code: 'provider_not_connected',
  });
});

test("the server's variables connect the first organisation, and no other", async () => {
  await useOwnDatabase();
  const [fake, first, second] = [await fakeStripe(), await createSandbox(), await createSandbox()];
  vi.stubEnv(settingVariable('stripe', 'sandbox', 'secret_key'), fake.settings.secret_key);
  onTestFinished(() => void vi.unstubAllEnvs());

  expect((await first.post('/providers/stripe/check')).connection).toMatchObject({
    source: 'environment',
    last_error: null,
  });
  expect([await routeOf(first), await routeOf(second)]).toEqual(['stripe', 'sandbox']);
  expect(await first.refusal('POST', '/providers/stripe/disconnect', {})).toMatchObject({
    code: 'invalid_state',
  });
});
