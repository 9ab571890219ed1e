import type { z } from 'zod';
import { type JsonApi, path } from '../http';
import { ProviderRefusal } from '../refusal';
import type { RefundRequest, RefundState } from '../types';
import { once, toPayPalMoney } from './api';
import { getOrder, refundSchema } from './orders';

const STATUSES: Record<string, RefundState['status']> = {
  COMPLETED: 'succeeded',
  FAILED: 'failed',
  CANCELLED: 'failed',
};

function toRefundState(refund: z.output<typeof refundSchema>): RefundState {
  const status = STATUSES[refund.status] ?? 'processing';
  const failure = { code: refund.status.toLowerCase(), message: 'PayPal could not pay the refund.' };
  // A refund made at PayPal inherits the payment's custom_id, which is no refund's id.
  const refundId = refund.custom_id?.startsWith('re_') ? refund.custom_id : undefined;
  return {
    status,
    reference: refund.id,
    amount: refund.amount.amount,
    refundId,
    ...(status === 'failed' && { failure }),
  };
}

export async function listRefunds(api: JsonApi, orderId: string): Promise<RefundState[]> {
  return (await getOrder(api, orderId)).purchase_units[0].payments.refunds.map(toRefundState);
}

export async function refund(api: JsonApi, request: RefundRequest): Promise<RefundState> {
  const { refundId } = request;
  const { captures, refunds } = (await getOrder(api, request.paymentReference)).purchase_units[0].payments;
  const earlier = refunds.find((made) => made.custom_id === refundId);
  if (earlier) return toRefundState(earlier);
  const capture = captures.at(-1);
  if (!capture) throw new ProviderRefusal('request', 'This payment was never captured.');
  const body = { amount: toPayPalMoney(request), custom_id: refundId };
  return toRefundState(
    await api.post(path`/v2/payments/captures/${capture.id}/refund`, refundSchema, body, once(refundId)),
  );
}
