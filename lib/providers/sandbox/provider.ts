import { appUrl } from '@/lib/core/config';
import { deriveKey, sha256 } from '@/lib/core/crypto';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { ProviderRefusal } from '../refusal';
import type { CheckoutPresentation, CheckoutRequest, PaymentState, Provider, ProviderClient } from '../types';
import { chargeTestCard, toTestMethod } from './cards';
import { TestObjects } from './objects';

function present(
  { style, amount, currency }: CheckoutRequest,
  url: string,
  reference: string,
): CheckoutPresentation {
  if (style === 'redirect') return { style, url };
  if (style === 'embedded') return { style, widget: 'frame', scriptUrl: '', options: { url } };
  const fields = [
    { label: 'Amount', value: formatMoney(amount, currency) },
    { label: 'Address', value: reference },
  ];
  return { style, fields, url };
}

function connect(environmentId: string): ProviderClient {
  const objects = new TestObjects(environmentId);

  async function getPayment(reference: string): Promise<PaymentState> {
    const payment = await objects.find('payment', reference);
    if (!payment) throw new ProviderRefusal('request', 'There is no such payment.');
    return payment;
  }

  return {
    checkCredentials: async () => {},

    async createCheckout(request) {
      const { amount, currency, purpose, style, capture, description, returnUrl, cancelUrl } = request;
      // It opens the test page, so it must not follow from an id that others can see.
      const digest = sha256(deriveKey(`test checkout ${request.checkoutId}`));
      const reference = `test_${digest.slice(0, 32)}`;
      const terms = { amount, currency, purpose, style, capture, description, returnUrl, cancelUrl };
      await objects.add('checkout', reference, { ...terms, status: 'open' });
      return {
        reference,
        presentation: present(request, appUrl(`/pay/test/${environmentId}/${reference}`), reference),
      };
    },
    async getCheckout(reference) {
      const checkout = await objects.find('checkout', reference);
      if (!checkout) throw new ProviderRefusal('request', 'There is no such checkout.');
      const { status, card, purpose, lastPayment } = checkout;
      return {
        status,
        payment: lastPayment ? await getPayment(lastPayment) : undefined,
        savedMethod: card && purpose !== 'pay' ? toTestMethod(card) : undefined,
      };
    },
    expireCheckout: (reference) => objects.move('checkout', reference, 'open', { status: 'expired' }),

    saveMethod: async (token) => toTestMethod(token),
    async charge(request) {
      const reference = `test_${request.paymentId}`;
      const payment = chargeTestCard(request.method.token, request, reference);
      await objects.add('payment', reference, payment);
      if (request.method.token === 'times_out') throw new Error('The test provider did not answer.');
      return payment;
    },
    findCharge: async ({ paymentId }) => (await objects.find('payment', `test_${paymentId}`)) ?? 'absent',
    getPayment,
    async capture(reference, { amount }) {
      if (amount > (await getPayment(reference)).amount) {
        throw new ProviderRefusal('request', 'That is more than was authorised.');
      }
      await objects.move('payment', reference, 'authorized', { status: 'succeeded', amount });
      return getPayment(reference);
    },
    async cancelPayment(reference) {
      const failure = { code: 'canceled', message: 'The payment was cancelled.' };
      await objects.move('payment', reference, 'authorized', { status: 'failed', failure });
      await objects.move('payment', reference, 'requires_action', { status: 'failed', failure });
      return getPayment(reference);
    },

    async refund({ amount, refundId, paymentReference }) {
      const refund = { status: 'succeeded' as const, reference: `test_${refundId}`, amount, refundId };
      const others = (await objects.refundsOf(paymentReference)).filter(
        (other) => other.refundId !== refundId,
      );
      if (
        amount + sumAmounts(others.map((other) => other.amount)) >
        (await getPayment(paymentReference)).amount
      ) {
        throw new ProviderRefusal('request', 'That is more than is left of the payment.');
      }
      await objects.add('refund', refund.reference, refund, paymentReference);
      return refund;
    },
    listRefunds: (paymentReference) => objects.refundsOf(paymentReference),
  };
}

const sandbox: Provider = {
  manifest: {
    slug: 'sandbox',
    name: 'Test payments',
    description: 'A pretend provider for sandboxes. It needs no account and moves no money.',
    settings: [],
    currencies: null,
    minimum_amounts: {},
    idempotency_hours: 24,
    capabilities: {
      checkout: ['redirect', 'embedded', 'instructions'],
      saved_methods: true,
      save_only_checkout: true,
      off_session: true,
      capture: true,
      refunds: 'partial',
      disputes: false,
      native_subscriptions: false,
      merchant_of_record: false,
    },
  },
  connect: ({ environmentId }) => connect(environmentId),
};

export default sandbox;
