import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { manifestSchema } from '../own-module';
import { isProviderRefusal } from '../refusal';
import type { Capabilities, ProviderClient } from '../types';
import type { Check, Harness } from './harness';

function methodsClaimed(can: Capabilities): Partial<Record<keyof ProviderClient, boolean>> {
  const hasCheckout = can.checkout.length > 0;
  return {
    checkCredentials: true,
    createCheckout: hasCheckout,
    getCheckout: hasCheckout,
    getPayment: hasCheckout || can.off_session,
    charge: can.off_session,
    findCharge: can.off_session,
    capture: can.capture,
    refund: can.refunds !== 'none',
    listDisputes: can.disputes,
    createSubscriptionCheckout: can.native_subscriptions,
  };
}

export const CONTRACT_CHECKS: Check[] = [
  {
    name: 'the client has exactly the methods that the manifest claims',
    appliesTo: () => true,
    async run({ manifest, client }: Harness): Promise<void> {
      const can = manifestSchema.parse(manifest).capabilities;
      for (const [method, claimed] of Object.entries(methodsClaimed(can))) {
        const isPresent = client[method as keyof ProviderClient] !== undefined;
        assert.equal(isPresent, claimed, `${method}() is ${claimed ? 'missing' : 'there, but not claimed'}.`);
      }
      assert.ok(!can.capture || 'cancelPayment' in client, 'capture needs cancelPayment() too.');
      assert.ok(!can.off_session || can.saved_methods, 'off_session needs saved_methods.');
    },
  },
  {
    name: 'good credentials are accepted',
    appliesTo: () => true,
    run: ({ client }) => client.checkCredentials(),
  },
  {
    name: 'bad credentials are refused, and not quoted',
    appliesTo: (_, { manifest }) => manifest.settings.some(({ secret }) => secret),
    async run(harness: Harness): Promise<void> {
      await assert.rejects(harness.connectWrongly().checkCredentials(), (error) => {
        assert.ok(
          isProviderRefusal(error) && error.kind === 'credentials',
          'It must be a credentials refusal.',
        );
        const shown = inspect(error, { depth: 6 });
        assert.ok(
          !harness.secrets().some((secret) => shown.includes(secret.slice(0, -4))),
          'It quotes a secret.',
        );
        return true;
      });
    },
  },
];
