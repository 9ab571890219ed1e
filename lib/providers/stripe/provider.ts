import type Stripe from 'stripe';
import { toStripeAmount } from '../amounts';
import type { Provider } from '../types';
import { fromStripeError, openStripe } from './api';
import { createSession, getCheckout, purposeParams, saveMethod } from './checkout';
import { manifest } from './manifest';
import {
  charge,
  findCharge,
  getPayment,
  listDisputes,
  listRefunds,
  refund,
  toPaymentState,
  WITH_FEE,
} from './payments';
import {
  cancelSubscription,
  changeSubscription,
  createBillingLink,
  getSubscription,
  listPaidBills,
  subscriptionParams,
} from './subscriptions';
import { registerWebhook, verifyWebhook } from './webhooks';

const provider: Provider = {
  manifest,
  connect(connection) {
    function calling<Input extends unknown[], Output>(
      work: (stripe: Stripe, ...input: Input) => Promise<Output>,
    ): (...input: Input) => Promise<Output> {
      return async (...input) => {
        try {
          return await work(openStripe(connection), ...input);
        } catch (error) {
          throw fromStripeError(error);
        }
      };
    }

    return {
      checkCredentials: calling(async (stripe) => {
        await stripe.v1.customers.list({ limit: 1 });
      }),
      registerWebhook: calling((stripe) => registerWebhook(stripe, connection.webhookUrl)),
      verifyWebhook: async (body, headers, now) => verifyWebhook(connection, body, headers, now),

      createCheckout: calling((stripe, request) =>
        createSession(stripe, connection, request, purposeParams(request)),
      ),
      getCheckout: calling(getCheckout),
      expireCheckout: calling(async (stripe, reference) => {
        await stripe.v1.checkout.sessions.expire(reference);
      }),

      saveMethod: calling(saveMethod),
      charge: calling(charge),
      findCharge: calling(findCharge),
      getPayment: calling(getPayment),
      capture: calling(async (stripe, reference, money) => {
        const params = { amount_to_capture: toStripeAmount(money), ...WITH_FEE };
        const options = { idempotencyKey: `${reference}:capture:${money.amount}` };
        return toPaymentState(await stripe.v1.paymentIntents.capture(reference, params, options));
      }),
      cancelPayment: calling(async (stripe, reference) => {
        const current = await getPayment(stripe, reference);
        if (current.status !== 'authorized' && current.status !== 'requires_action') return current;
        return toPaymentState(await stripe.v1.paymentIntents.cancel(reference));
      }),

      refund: calling(refund),
      listRefunds: calling(listRefunds),
      listDisputes: calling(listDisputes),

      createSubscriptionCheckout: calling(async (stripe, request) =>
        createSession(stripe, connection, request, await subscriptionParams(stripe, request)),
      ),
      getSubscription: calling(getSubscription),
      listPaidBills: calling(listPaidBills),
      changeSubscription: calling(changeSubscription),
      cancelSubscription: calling(cancelSubscription),
      createBillingLink: calling(createBillingLink),
    };
  },
};

export default provider;
