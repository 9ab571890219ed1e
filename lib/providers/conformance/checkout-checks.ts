import assert from 'node:assert/strict';
import type { Capabilities } from '../types';
import { assertPayment, type Check, type Scene } from './scene';
import { needing } from './stand-in';

export const hasCheckout = (can: Capabilities): boolean => can.checkout.length > 0;

/** No decimals, three decimals, and those that providers count in their own way. */
const AWKWARD_CURRENCIES = ['JPY', 'KWD', 'ISK', 'UGX'];

export const CHECKOUT_CHECKS: Check[] = [
  {
    name: 'a checkout opens unpaid in each style, and shows no secret',
    appliesTo: hasCheckout,
    async run(scene: Scene): Promise<void> {
      for (const style of scene.manifest.capabilities.checkout) {
        const checkout = await scene.client.createCheckout(scene.checkoutRequest({ style }));
        assert.equal(checkout.presentation.style, style);
        assert.ok(
          !scene.secrets().some((secret) => JSON.stringify(checkout).includes(secret)),
          'It shows a secret.',
        );
        const { status, payment } = await scene.client.getCheckout(checkout.reference);
        assert.equal(status, 'open');
        assert.notEqual(payment?.status, 'succeeded');
      }
    },
  },
  {
    name: 'a paid checkout reports its payment, the same each time',
    appliesTo: hasCheckout,
    async run(scene: Scene): Promise<void> {
      const { status, payment, checkout } = await scene.checkOut();
      assert.equal(status, 'complete');
      assertPayment(payment, 'succeeded', scene.money);
      assert.ok(payment?.reference, 'The payment needs a reference.');
      assert.deepEqual((await scene.client.getCheckout(checkout.reference)).payment, payment);
      assertPayment(await scene.client.getPayment(payment.reference), 'succeeded', scene.money);
      assert.equal(payment.merchantOfRecord !== undefined, scene.manifest.capabilities.merchant_of_record);
    },
  },
  {
    name: 'a declined checkout is not paid, and saves nothing',
    appliesTo: hasCheckout,
    async run(scene: Scene): Promise<void> {
      const purpose = scene.manifest.capabilities.saved_methods ? 'pay_and_save' : 'pay';
      const checkout = await scene.client.createCheckout(scene.checkoutRequest({ purpose }));
      await needing(scene.standIn, 'pay').pay(checkout, 'decline');
      const { status, payment, savedMethod } = await scene.client.getCheckout(checkout.reference);
      assert.notEqual(status, 'complete');
      assert.equal(payment?.status ?? 'failed', 'failed');
      assert.equal(savedMethod, undefined);
    },
  },
  {
    name: 'amounts come back exactly in currencies with other decimals',
    appliesTo: (can, scene) => hasCheckout(can) && AWKWARD_CURRENCIES.some((code) => scene.accepts(code)),
    async run(scene: Scene): Promise<void> {
      for (const currency of AWKWARD_CURRENCIES.filter((code) => scene.accepts(code))) {
        const money = scene.moneyIn(currency);
        assertPayment(await scene.payment(money), 'succeeded', money);
      }
    },
  },
  {
    name: 'a checkout that is closed reads as expired',
    appliesTo: (_, { client }) => 'expireCheckout' in client,
    async run(scene: Scene): Promise<void> {
      const { reference } = await scene.client.createCheckout(scene.checkoutRequest());
      await scene.client.expireCheckout(reference);
      assert.equal((await scene.client.getCheckout(reference)).status, 'expired');
    },
  },
  {
    name: 'an authorisation can be captured in part',
    appliesTo: (can) => can.capture,
    async run(scene: Scene): Promise<void> {
      const held = await scene.payment({ capture: false });
      assertPayment(held, 'authorized', scene.money);
      const part = { ...scene.money, amount: scene.money.amount - 2340 };
      const captured = await scene.client.capture(held.reference, part);
      assertPayment(captured, 'succeeded', part);
      assert.equal(captured.reference, held.reference, 'A payment keeps its reference.');
      assertPayment(await scene.client.getPayment(held.reference), 'succeeded', part);
    },
  },
  {
    name: 'an authorisation can be released',
    appliesTo: (can) => can.capture,
    async run(scene: Scene): Promise<void> {
      const { reference } = await scene.payment({ capture: false });
      assert.equal((await scene.client.cancelPayment(reference)).status, 'failed');
      assert.equal((await scene.client.getPayment(reference)).status, 'failed');
    },
  },
];
