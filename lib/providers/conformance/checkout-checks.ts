import assert from 'node:assert/strict';
import type { Capabilities } from '../types';
import { assertPayment, type Check, type Harness } from './harness';
import { needing } from './stand-in';

export const hasCheckout = (can: Capabilities): boolean => can.checkout.length > 0;

/** No decimals, three decimals, and those that providers count in their own way. */
const AWKWARD_CURRENCIES = ['JPY', 'KWD', 'ISK', 'UGX'];

export const CHECKOUT_CHECKS: Check[] = [
  {
    name: 'a checkout opens unpaid in each style, and shows no secret',
    appliesTo: hasCheckout,
    async run(harness: Harness): Promise<void> {
      for (const style of harness.manifest.capabilities.checkout) {
        const checkout = await harness.client.createCheckout(harness.checkoutRequest({ style }));
        assert.equal(checkout.presentation.style, style);
        assert.ok(
          !harness.secrets().some((secret) => JSON.stringify(checkout).includes(secret)),
          'It shows a secret.',
        );
        const { status, payment } = await harness.client.getCheckout(checkout.reference);
        assert.equal(status, 'open');
        assert.notEqual(payment?.status, 'succeeded');
      }
    },
  },
  {
    name: 'a paid checkout reports its payment, the same each time',
    appliesTo: hasCheckout,
    async run(harness: Harness): Promise<void> {
      const { status, payment, checkout } = await harness.checkOut();
      assert.equal(status, 'complete');
      assertPayment(payment, 'succeeded', harness.money);
      assert.ok(payment?.reference, 'The payment needs a reference.');
      assert.deepEqual((await harness.client.getCheckout(checkout.reference)).payment, payment);
      assertPayment(await harness.client.getPayment(payment.reference), 'succeeded', harness.money);
      assert.equal(payment.merchantOfRecord !== undefined, harness.manifest.capabilities.merchant_of_record);
    },
  },
  {
    name: 'a declined checkout is not paid, and saves nothing',
    appliesTo: hasCheckout,
    async run(harness: Harness): Promise<void> {
      const purpose = harness.manifest.capabilities.saved_methods ? 'pay_and_save' : 'pay';
      const checkout = await harness.client.createCheckout(harness.checkoutRequest({ purpose }));
      await needing(harness.standIn, 'pay').pay(checkout, 'decline');
      const { status, payment, savedMethod } = await harness.client.getCheckout(checkout.reference);
      assert.notEqual(status, 'complete');
      assert.equal(payment?.status ?? 'failed', 'failed');
      assert.equal(savedMethod, undefined);
    },
  },
  {
    name: 'amounts come back exactly in currencies with other decimals',
    appliesTo: (can, harness) => hasCheckout(can) && AWKWARD_CURRENCIES.some((code) => harness.accepts(code)),
    async run(harness: Harness): Promise<void> {
      for (const currency of AWKWARD_CURRENCIES.filter((code) => harness.accepts(code))) {
        const money = harness.moneyIn(currency);
        assertPayment(await harness.payment(money), 'succeeded', money);
      }
    },
  },
  {
    name: 'a checkout that is closed reads as expired',
    appliesTo: (_, { client }) => 'expireCheckout' in client,
    async run(harness: Harness): Promise<void> {
      const { reference } = await harness.client.createCheckout(harness.checkoutRequest());
      await harness.client.expireCheckout(reference);
      assert.equal((await harness.client.getCheckout(reference)).status, 'expired');
    },
  },
  {
    name: 'an authorisation can be captured in part',
    appliesTo: (can) => can.capture,
    async run(harness: Harness): Promise<void> {
      const held = await harness.payment({ capture: false });
      assertPayment(held, 'authorized', harness.money);
      const part = { ...harness.money, amount: harness.money.amount - 2340 };
      const captured = await harness.client.capture(held.reference, part);
      assertPayment(captured, 'succeeded', part);
      assert.equal(captured.reference, held.reference, 'A payment keeps its reference.');
      assertPayment(await harness.client.getPayment(held.reference), 'succeeded', part);
    },
  },
  {
    name: 'an authorisation can be released',
    appliesTo: (can) => can.capture,
    async run(harness: Harness): Promise<void> {
      const { reference } = await harness.payment({ capture: false });
      assert.equal((await harness.client.cancelPayment(reference)).status, 'failed');
      assert.equal((await harness.client.getPayment(reference)).status, 'failed');
    },
  },
];
