import { expect, test } from 'vitest';
import { checkConformance } from '@/lib/providers/conformance/run';
import { loadProvider } from '@/lib/providers/registry';
import { payTestCheckout } from '@/lib/providers/sandbox/test-page';
import { FAKES } from '../support/fakes/outside-providers';
import { createLive } from '../support/sandbox';

const notPassed = (results) => results.filter(({ outcome }) => outcome !== 'passed');

async function check(slug, change = (client) => client) {
  const { manifest, connect } = await loadProvider(slug);
  const fake = await FAKES[slug]();
  const provider = { manifest, connect: (connection) => change(connect(connection)) };
  return checkConformance(provider, fake).finally(() => fake.stop());
}

test.each(Object.keys(FAKES))('%s conforms', async (slug) => {
  expect(notPassed(await check(slug))).toEqual([]);
});

test('manual conforms', async () => {
  expect(notPassed(await checkConformance(await loadProvider('manual'), { settings: {} }))).toEqual([]);
});

test('sandbox conforms', async () => {
  const environment = await (await createLive()).post('/sandboxes', {});
  const { manifest, connect } = await loadProvider('sandbox');
  const client = connect({ environmentId: environment.id });
  // It has no network to lose a reply on, and the card decides a decline, so both are arranged around it.
  let losesReply = false;
  let nextCard;
  async function losing(work) {
    const result = await work;
    if (!losesReply) return result;
    losesReply = false;
    throw new Error('No answer.');
  }
  const arranged = {
    ...client,
    refund: (request) => losing(client.refund(request)),
    charge(request) {
      const method = nextCard ? { token: nextCard } : request.method;
      nextCard = undefined;
      return losing(client.charge({ ...request, method }));
    },
  };
  const standIn = {
    settings: {},
    pay: ({ reference }, outcome) =>
      payTestCheckout(environment.id, reference, { card: outcome === 'succeed' ? 'succeeds' : 'declines' }),
    declineNextCharge: () => (nextCard = 'declines'),
    loseNextReply: () => (losesReply = true),
  };
  expect(notPassed(await checkConformance({ manifest, connect: () => arranged }, standIn))).toEqual([]);
});

test('the suite catches an adapter that would charge twice, refund twice or trust any webhook', async () => {
  const results = await check('stripe', (client) => ({
    ...client,
    findCharge: async () => 'absent',
    refund: (request) => client.refund({ ...request, refundId: crypto.randomUUID() }),
    verifyWebhook: async (...webhook) => (await client.verifyWebhook(...webhook)) ?? { id: 'forged' },
  }));
  expect(notPassed(results).map(({ name }) => name)).toEqual([
    'a charge whose answer was lost is never called absent',
    'a refund sent twice is made once',
    'a refund whose answer was lost is made once',
    'a webhook that is altered, malformed or for another account is turned away',
  ]);
});
