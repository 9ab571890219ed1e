import { z } from 'zod';
import { type JsonApi, path } from '../http';
import { ProviderRefusal } from '../refusal';
import type { DisputeState, RefundRequest, RefundState } from '../types';
import { moneySchema, once, toPayPalMoney } from './api';
import { getOrder, refundSchema } from './orders';

const STATUSES: Record<string, RefundState['status']> = {
  COMPLETED: 'succeeded',
  FAILED: 'failed',
  CANCELLED: 'failed',
};

const disputeSchema = z.object({
  dispute_id: z.string(),
  status: z.string(),
  reason: z.string().optional(),
  dispute_amount: moneySchema,
  dispute_life_cycle_stage: z.string().optional(),
  dispute_outcome: z.object({ outcome_code: z.string() }).optional(),
});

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

function toDisputeState(dispute: z.output<typeof disputeSchema>): DisputeState {
  const isLost = ['RESOLVED_BUYER_FAVOUR', 'ACCEPTED'].includes(dispute.dispute_outcome?.outcome_code ?? '');
  const outcome = isLost ? 'lost' : 'won';
  return {
    reference: dispute.dispute_id,
    status: dispute.status === 'RESOLVED' ? outcome : 'open',
    amount: dispute.dispute_amount.amount,
    reason: dispute.reason?.toLowerCase() ?? null,
  };
}

/** An inquiry takes no money, and is left out until it becomes a claim. */
export async function listDisputes(api: JsonApi, orderId: string): Promise<DisputeState[]> {
  const capture = (await getOrder(api, orderId)).purchase_units[0].payments.captures.at(-1);
  if (!capture) return [];
  const { items } = await api.get(
    path`/v1/customer/disputes?disputed_transaction_id=${capture.id}`,
    z.object({ items: z.array(z.object({ dispute_id: z.string() })).default([]) }),
  );
  const disputes = await Promise.all(
    items.map((item) => api.get(path`/v1/customer/disputes/${item.dispute_id}`, disputeSchema)),
  );
  return disputes.filter((dispute) => dispute.dispute_life_cycle_stage !== 'INQUIRY').map(toDisputeState);
}
