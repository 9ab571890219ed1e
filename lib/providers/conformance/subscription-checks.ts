import assert from 'node:assert/strict';
import { newId } from '@/lib/core/ids';
import type { RecurringPrice } from '../native-types';
import { assertPayment, type Check, type Harness } from './harness';
import { needing } from './stand-in';

const isNative: Check['appliesTo'] = (can) => can.native_subscriptions;

function monthly({ money }: Harness, times: number): RecurringPrice {
  return {
    ...money,
    amount: money.amount * times,
    key: newId('price'),
    name: 'Sample plan',
    interval: 'month',
    intervalCount: 1,
  };
}

async function subscribe(harness: Harness, price: RecurringPrice, trialDays = 0): Promise<string> {
  const checkout = await harness.client.createSubscriptionCheckout({
    ...harness.checkoutRequest(),
    price,
    trialDays,
  });
  await needing(harness.standIn, 'pay').pay(checkout, 'succeed');
  const { subscriptionReference } = await harness.client.getCheckout(checkout.reference);
  assert.ok(subscriptionReference, 'A complete checkout must name its subscription.');
  return subscriptionReference;
}

export const SUBSCRIPTION_CHECKS: Check[] = [
  {
    name: 'a subscription starts with its price, its period and one paid bill',
    appliesTo: isNative,
    async run(harness: Harness): Promise<void> {
      const price = monthly(harness, 1);
      const reference = await subscribe(harness, price);
      const { status, priceKey, period } = await harness.client.getSubscription(reference);
      assert.deepEqual({ status, priceKey }, { status: 'active', priceKey: price.key });
      assert.ok(period && period.start < period.end, 'It needs a period.');
      const bills = await harness.client.listPaidBills(reference);
      assert.deepEqual(
        bills.map(({ reason }) => reason),
        ['start'],
      );
      assertPayment(await harness.client.getPayment(bills[0]?.paymentReference ?? ''), 'succeeded', price);
      assert.ok(
        URL.canParse(await harness.client.createBillingLink(reference, harness.checkoutRequest().returnUrl)),
      );
    },
  },
  {
    name: 'a subscription can start with a trial',
    appliesTo: isNative,
    async run(harness: Harness): Promise<void> {
      const reference = await subscribe(harness, monthly(harness, 1), 14);
      assert.equal((await harness.client.getSubscription(reference)).status, 'trialing');
    },
  },
  {
    name: 'a change of price that is sent twice is billed once',
    appliesTo: isNative,
    async run(harness: Harness): Promise<void> {
      const reference = await subscribe(harness, monthly(harness, 1));
      const dearer = monthly(harness, 2);
      await harness.client.changeSubscription(reference, dearer);
      await harness.client.changeSubscription(reference, dearer);
      assert.equal((await harness.client.getSubscription(reference)).priceKey, dearer.key);
      assert.deepEqual(
        (await harness.client.listPaidBills(reference)).map(({ reason }) => reason),
        ['start', 'change'],
      );
    },
  },
  {
    name: 'a subscription can be set to end, kept after all, and ended now, each twice over',
    appliesTo: isNative,
    async run(harness: Harness): Promise<void> {
      const reference = await subscribe(harness, monthly(harness, 1));
      for (const when of ['period_end', 'period_end', 'never', 'never', 'now', 'now'] as const) {
        await harness.client.cancelSubscription(reference, when);
        const { status, cancelAtPeriodEnd } = await harness.client.getSubscription(reference);
        assert.equal(status, when === 'now' ? 'canceled' : 'active');
        if (when !== 'now') assert.equal(cancelAtPeriodEnd, when === 'period_end');
      }
    },
  },
];
