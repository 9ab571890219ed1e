import { z } from 'zod';
import { sha256 } from '@/lib/core/crypto';
import { HttpRefusal, type JsonApi, path, unlessMissing } from '../http';
import { ProviderRefusal } from '../refusal';
import type { ChargeRequest, PaymentState, RefundRequest, RefundState } from '../types';

const text = z.string().nullish();

export const paymentSchema = z.object({
  id: z.string(),
  status: z.string(),
  amount: z.int(),
  currency: z.string(),
  fee: z.int().nullish(),
  captured: z.int().nullish(),
  refunded: z.int().nullish(),
  source: z.object({ message: text, company: text, number: text, token: text }),
});
type Payment = z.output<typeof paymentSchema>;

const STATUSES: Record<string, PaymentState['status']> = {
  initiated: 'requires_action',
  authorized: 'authorized',
  paid: 'succeeded',
  captured: 'succeeded',
  refunded: 'succeeded',
  failed: 'failed',
  voided: 'failed',
  expired: 'failed',
};

export function readPayment(api: JsonApi, id: string): Promise<Payment> {
  return api.get(path`/payments/${id}`, paymentSchema);
}

export function toPaymentState(payment: Payment): PaymentState {
  const status = STATUSES[payment.status] ?? 'processing';
  const message =
    (payment.status === 'failed' && payment.source.message) ||
    `Moyasar reports the payment as ${payment.status}.`;
  return {
    status,
    reference: payment.id,
    amount: payment.captured || payment.amount,
    currency: payment.currency,
    // Moyasar settles, and takes its fee, in riyals.
    fee: payment.currency === 'SAR' ? (payment.fee ?? undefined) : undefined,
    ...(status === 'failed' && { failure: { code: payment.status, message } }),
  };
}

/** Moyasar lets us choose a payment's id, if it has the form of a version 4 UUID. */
function givenId(paymentId: string): string {
  return sha256(paymentId).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*$/, '$1-$2-4$3-8$4-$5');
}

export async function findCharge(
  api: JsonApi,
  { paymentId }: ChargeRequest,
): Promise<PaymentState | 'absent'> {
  const payment = await unlessMissing(readPayment(api, givenId(paymentId)));
  return payment ? toPaymentState(payment) : 'absent';
}

export async function charge(api: JsonApi, request: ChargeRequest): Promise<PaymentState> {
  const { paymentId, amount, currency, description } = request;
  try {
    const payment = await api.post('/payments', paymentSchema, {
      given_id: givenId(paymentId),
      amount,
      currency,
      description,
      callback_url: request.returnUrl,
      metadata: { billwright_payment: paymentId },
      source: { type: 'token', token: request.method.token, manual: !request.capture },
    });
    return toPaymentState(payment);
  } catch (error) {
    // A repeat may be refused because the payment is there already.
    const found = error instanceof HttpRefusal ? await findCharge(api, request) : 'absent';
    if (found === 'absent') throw error;
    return found;
  }
}

/** Moyasar has no refund object, only a total on the payment. A payment that it voids goes back whole. */
export function toRefunds(payment: Payment): RefundState[] {
  const amount = payment.status === 'voided' ? toPaymentState(payment).amount : payment.refunded;
  return amount ? [{ status: 'succeeded', reference: `${payment.id}:refund`, amount }] : [];
}

/** With no idempotency and no refund ids, only one refund for each payment can be told from its own repeat. */
export async function refund(api: JsonApi, request: RefundRequest): Promise<RefundState> {
  const { paymentReference, amount, refundId } = request;
  const onlyOnce = new ProviderRefusal('request', 'A Moyasar payment can be refunded only once.');
  if (request.alreadyRefunded > 0) throw onlyOnce;
  const [earlier] = toRefunds(await readPayment(api, paymentReference));
  if (earlier && earlier.amount !== amount) throw onlyOnce;
  if (earlier) return { ...earlier, refundId };

  const [made] = toRefunds(
    await api.post(path`/payments/${paymentReference}/refund`, paymentSchema, { amount }),
  );
  if (!made) throw new Error('Moyasar accepted the refund but does not show it.');
  return { ...made, refundId };
}
