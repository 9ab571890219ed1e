// Every checkout is a Moyasar invoice, even behind the embedded form, so that its amount is fixed on the server.
import { z } from 'zod';
import { type JsonApi, path } from '../http';
import { ProviderRefusal } from '../refusal';
import { requireKeyForMode } from '../settings';
import type { Checkout, CheckoutRequest, CheckoutState, Connection } from '../types';
import { paymentSchema, readPayment, toPaymentState } from './payments';

const FORM_URL = 'https://cdn.jsdelivr.net/npm/moyasar-payment-form@2.2.10/dist';

const invoiceSchema = z.object({
  id: z.string(),
  status: z.string(),
  url: z.string(),
  payments: z.array(paymentSchema).default([]),
});

export async function createCheckout(
  api: JsonApi,
  connection: Connection,
  request: CheckoutRequest,
): Promise<Checkout> {
  const { amount, currency, description, returnUrl, style } = request;
  if (style === 'redirect' && !request.capture) {
    throw new ProviderRefusal(
      'request',
      "Moyasar's own page cannot authorise without capturing. Use the embedded style.",
    );
  }
  const { id, url } = await api.post('/invoices', invoiceSchema, {
    amount,
    currency,
    description,
    success_url: returnUrl,
    back_url: request.cancelUrl,
    expired_at: request.expiresAt.toISOString(),
    metadata: { billwright_checkout: request.checkoutId },
  });
  if (style === 'redirect') return { reference: id, presentation: { style, url } };

  const form = {
    publishable_api_key: requireKeyForMode(connection, 'publishable_key'),
    invoice_id: id,
    amount,
    currency,
    description,
    callback_url: returnUrl,
    methods: ['creditcard'],
    credit_card: { save_card: request.purpose === 'pay_and_save', manual: !request.capture },
  };
  const options = { form: JSON.stringify(form), styleUrl: `${FORM_URL}/moyasar.css` };
  return {
    reference: id,
    presentation: { style: 'embedded', widget: 'moyasar', scriptUrl: `${FORM_URL}/moyasar.umd.js`, options },
  };
}

export async function getCheckout(api: JsonApi, id: string): Promise<CheckoutState> {
  const { status, payments } = await api.get(path`/invoices/${id}`, invoiceSchema);
  const states = payments.map(toPaymentState);
  const taken =
    states.find((state) => state.status === 'succeeded') ??
    states.find((state) => state.status === 'authorized');
  if (taken?.reference) {
    const payment = await readPayment(api, taken.reference);
    const { token, company, number } = payment.source;
    const savedMethod = token ? { token, brand: company ?? undefined, last4: number?.slice(-4) } : undefined;
    return { status: 'complete', payment: toPaymentState(payment), savedMethod };
  }
  if (['expired', 'canceled', 'voided'].includes(status)) return { status: 'expired' };
  // A declined buyer comes back to us, and can try the same invoice again.
  return {
    status: status === 'failed' ? 'failed' : 'open',
    payment: states.findLast((state) => state.status === 'failed'),
  };
}
