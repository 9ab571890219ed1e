import Stripe from 'stripe';
import { sumAmounts } from '@/lib/core/money';
import { addMilliseconds, HOUR_MS } from '@/lib/core/time';
import { fromStripeAmount, toStripeAmount } from '../amounts';
import type { ChargeRequest, DisputeState, PaymentState, RefundRequest, RefundState } from '../types';
import { toEpoch } from './api';

export const WITH_FEE = { expand: ['latest_charge.balance_transaction'] };
const ALL = { limit: 10_000 };

const STATUSES: Record<string, PaymentState['status']> = {
  succeeded: 'succeeded',
  requires_capture: 'authorized',
  requires_action: 'requires_action',
  requires_payment_method: 'failed',
  canceled: 'failed',
};

const REFUND_STATUSES: Record<string, RefundState['status']> = {
  succeeded: 'succeeded',
  failed: 'failed',
  canceled: 'failed',
};

const DISPUTE_STATUSES: Record<string, DisputeState['status']> = { won: 'won', lost: 'lost' };

/** A fee that was taken in another currency than the payment's is left out. */
function feeOf({ latest_charge: charge, currency }: Stripe.PaymentIntent): number | undefined {
  const entry = typeof charge === 'object' ? charge?.balance_transaction : null;
  if (typeof entry !== 'object' || entry?.currency !== currency) return undefined;
  return fromStripeAmount(entry.fee, currency);
}

export function toPaymentState(intent: Stripe.PaymentIntent): PaymentState {
  const error = intent.last_payment_error;
  // With nobody present, a bank's demand for authentication comes as a decline.
  const needsBuyer =
    intent.status === 'requires_payment_method' &&
    [error?.code, error?.decline_code].includes('authentication_required');
  const status = needsBuyer ? 'requires_action' : (STATUSES[intent.status] ?? 'processing');
  const failure = {
    code: error?.decline_code ?? error?.code ?? 'canceled',
    message: error?.message ?? 'The payment was cancelled.',
  };
  return {
    status,
    reference: intent.id,
    amount: fromStripeAmount(
      status === 'succeeded' ? intent.amount_received : intent.amount,
      intent.currency,
    ),
    currency: intent.currency.toUpperCase(),
    fee: feeOf(intent),
    ...(status === 'failed' && { failure }),
  };
}

export async function getPayment(stripe: Stripe, reference: string): Promise<PaymentState> {
  return toPaymentState(await stripe.v1.paymentIntents.retrieve(reference, WITH_FEE));
}

function customerOf({ method, buyer }: ChargeRequest): string | undefined {
  return method.customerReference ?? buyer.reference ?? undefined;
}

export async function charge(stripe: Stripe, request: ChargeRequest): Promise<PaymentState> {
  const params: Stripe.PaymentIntentCreateParams = {
    amount: toStripeAmount(request),
    currency: request.currency.toLowerCase(),
    customer: customerOf(request),
    payment_method: request.method.token,
    description: request.description,
    off_session: true,
    confirm: true,
    capture_method: request.capture ? 'automatic' : 'manual',
    metadata: { billwright_payment: request.paymentId },
    ...WITH_FEE,
  };
  try {
    return toPaymentState(
      await stripe.v1.paymentIntents.create(params, { idempotencyKey: request.paymentId }),
    );
  } catch (error) {
    if (error instanceof Stripe.errors.StripeCardError && error.payment_intent) {
      return toPaymentState(error.payment_intent);
    }
    throw error;
  }
}

/** By listing, because Stripe's search can be an hour behind. */
export async function findCharge(stripe: Stripe, request: ChargeRequest): Promise<PaymentState | 'absent'> {
  const created = { gte: toEpoch(addMilliseconds(request.startedAt, -HOUR_MS)) };
  for await (const intent of stripe.v1.paymentIntents.list({
    customer: customerOf(request),
    created,
    limit: 100,
  })) {
    if (intent.metadata.billwright_payment === request.paymentId) return getPayment(stripe, intent.id);
  }
  return 'absent';
}

function toRefundState(refund: Stripe.Refund): RefundState {
  const status = REFUND_STATUSES[refund.status ?? ''] ?? 'processing';
  const code = refund.failure_reason ?? 'canceled';
  return {
    status,
    reference: refund.id,
    amount: fromStripeAmount(refund.amount, refund.currency),
    refundId: refund.metadata?.billwright_refund,
    ...(status === 'failed' && { failure: { code, message: `Stripe could not pay the refund: ${code}.` } }),
  };
}

export async function listRefunds(stripe: Stripe, payment: string): Promise<RefundState[]> {
  const refunds = await stripe.v1.refunds
    .list({ payment_intent: payment, limit: 100 })
    .autoPagingToArray(ALL);
  return refunds.map(toRefundState);
}

export async function refund(stripe: Stripe, request: RefundRequest): Promise<RefundState> {
  const { refundId, paymentReference } = request;
  // The idempotency key is forgotten after a day.
  const earlier = (await listRefunds(stripe, paymentReference)).find((made) => made.refundId === refundId);
  if (earlier) return earlier;
  const params = {
    payment_intent: paymentReference,
    amount: toStripeAmount(request),
    metadata: { billwright_refund: refundId },
  };
  return toRefundState(await stripe.v1.refunds.create(params, { idempotencyKey: refundId }));
}

/** Each entry has the fee that it took, or as a negative one gave back. Those in another currency are left out. */
function feeOfDispute({ balance_transactions: entries, currency }: Stripe.Dispute): number {
  const fees = entries.filter((entry) => entry.currency === currency).map(({ fee }) => fee);
  return fromStripeAmount(sumAmounts(fees), currency);
}

/** An inquiry, or a dispute that was prevented, takes no money and is left out. */
export async function listDisputes(stripe: Stripe, payment: string): Promise<DisputeState[]> {
  const disputes = await stripe.v1.disputes
    .list({ payment_intent: payment, limit: 100 })
    .autoPagingToArray(ALL);
  return disputes
    .filter(({ status }) => !status.startsWith('warning_') && status !== 'prevented')
    .map((dispute) => ({
      reference: dispute.id,
      status: DISPUTE_STATUSES[dispute.status] ?? 'open',
      amount: fromStripeAmount(dispute.amount, dispute.currency),
      reason: dispute.reason,
      fee: feeOfDispute(dispute),
    }));
}
