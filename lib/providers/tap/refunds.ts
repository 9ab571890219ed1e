import { z } from 'zod';
import type { JsonApi } from '../http';
import type { Connection, RefundRequest, RefundState } from '../types';
import { fromTapMoney, listAll, toTapMoney } from './api';
import { getCharge } from './charges';

const refundSchema = z.object({
  id: z.string(),
  charge_id: z.string(),
  status: z.string(),
  amount: z.number(),
  currency: z.string(),
  reference: z.object({ merchant: z.string().optional() }).optional(),
});

const FAILURES = ['CANCELLED', 'DECLINED', 'FAILED', 'REJECTED', 'RESTRICTED', 'TIMEDOUT', 'TIMED_OUT'];

function toRefundState(refund: z.output<typeof refundSchema>): RefundState {
  const state = {
    reference: refund.id,
    amount: fromTapMoney(refund).amount,
    refundId: refund.reference?.merchant || undefined,
  };
  if (!FAILURES.includes(refund.status))
    return { ...state, status: refund.status === 'REFUNDED' ? 'succeeded' : 'processing' };
  return {
    ...state,
    status: 'failed',
    failure: { code: refund.status.toLowerCase(), message: 'Tap could not pay the refund.' },
  };
}

async function refundsOf(api: JsonApi, charge: string): Promise<RefundState[]> {
  const refunds = await listAll(api, 'refunds', { charges: [charge] }, refundSchema);
  return refunds.filter((made) => made.charge_id === charge).map(toRefundState);
}

export async function listRefunds(api: JsonApi, reference: string): Promise<RefundState[]> {
  return refundsOf(api, (await getCharge(api, reference)).id);
}

export async function refund(
  api: JsonApi,
  connection: Connection,
  request: RefundRequest,
): Promise<RefundState> {
  const { refundId } = request;
  const charge = await getCharge(api, request.paymentReference);
  const earlier = (await refundsOf(api, charge.id)).find((made) => made.refundId === refundId);
  if (earlier) return earlier;
  const made = await api.post('/refunds', refundSchema, {
    ...toTapMoney(request),
    charge_id: charge.id,
    reason: 'requested_by_customer',
    reference: { merchant: refundId, idempotent: refundId },
    post: { url: connection.webhookUrl },
  });
  return toRefundState(made);
}
