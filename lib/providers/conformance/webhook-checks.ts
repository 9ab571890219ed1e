import assert from 'node:assert/strict';
import { wallClock } from '@/lib/core/time';
import { isProviderRefusal } from '../refusal';
import type { ProviderClient, ProviderEvent } from '../types';
import type { Check, Harness } from './harness';
import { needing } from './stand-in';

interface Webhook {
  body: string;
  headers: Record<string, string>;
}

const hasWebhooks: Check['appliesTo'] = (_, { client }) => 'verifyWebhook' in client;

function verify(client: Required<ProviderClient>, { body, headers }: Webhook): Promise<ProviderEvent | null> {
  return client.verifyWebhook(Buffer.from(body), new Headers(headers), wallClock());
}

/** Pays a checkout, and returns a webhook that points at it or at its payment. */
async function webhookOfPayment(harness: Harness): Promise<{ webhook: Webhook; event: ProviderEvent }> {
  const sender = needing(harness.standIn, 'takeWebhooks');
  sender.takeWebhooks();
  const { checkout } = await harness.checkOut();
  let match: { webhook: Webhook; event: ProviderEvent } | undefined;
  for (const webhook of sender.takeWebhooks()) {
    const event = await verify(harness.client, webhook);
    assert.ok(event, 'A genuine webhook was turned away.');
    if (event.subject?.kind === 'checkout' && event.subject.reference === checkout.reference)
      match = { webhook, event };
  }
  assert.ok(match, 'No webhook named the checkout that was paid.');
  return match;
}

export const WEBHOOK_CHECKS: Check[] = [
  {
    name: 'a webhook names the paid checkout, keeps its id when sent again, and holds no secret',
    appliesTo: hasWebhooks,
    async run(harness: Harness): Promise<void> {
      const { webhook, event } = await webhookOfPayment(harness);
      assert.equal((await verify(harness.client, webhook))?.id, event.id);
      assert.notEqual((await webhookOfPayment(harness)).event.id, event.id, 'Two events share an id.');
      assert.ok(
        !harness.secrets().some((secret) => JSON.stringify(event).includes(secret)),
        'It holds a secret.',
      );
    },
  },
  {
    name: 'a webhook that is altered, malformed or for another account is turned away',
    appliesTo: hasWebhooks,
    async run(harness: Harness): Promise<void> {
      const { webhook, event } = await webhookOfPayment(harness);
      for (const body of ['', 'not JSON', 'null', '{}']) {
        assert.equal(await verify(harness.client, { ...webhook, body }), null);
      }
      const elsewhere = await verify(harness.connectWrongly(), webhook).catch((error: unknown) =>
        isProviderRefusal(error) ? null : error,
      );
      assert.equal(elsewhere, null);

      // A provider that sends a shared secret in the body signs nothing.
      if (harness.secrets().some((secret) => webhook.body.includes(secret))) return;
      const body = webhook.body.replaceAll(event.subject?.reference ?? '', 'another');
      assert.equal(await verify(harness.client, { ...webhook, body }), null);
      assert.equal(await verify(harness.client, { ...webhook, headers: {} }), null);
    },
  },
];
