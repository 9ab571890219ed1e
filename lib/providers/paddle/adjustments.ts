import { z } from 'zod';
import { type JsonApi, path } from '../http';
import type { DisputeState, RefundRequest, RefundState } from '../types';
import { amountSchema, dataOf, listAll } from './api';
import { getTransaction } from './transactions';

const adjustmentSchema = z.object({
  id: z.string(),
  action: z.string(),
  status: z.string(),
  reason: z.string(),
  totals: z.object({ subtotal: amountSchema }),
});
type Adjustment = z.output<typeof adjustmentSchema>;

/** An adjustment has no metadata, so our id goes in its reason. */
const REASON = 'Billwright refund ';

const STATUSES: Record<string, RefundState['status']> = {
  approved: 'succeeded',
  rejected: 'failed',
  reversed: 'failed',
};

function listAdjustments(api: JsonApi, transaction: string): Promise<Adjustment[]> {
  return listAll(api, path`/adjustments?transaction_id=${transaction}&per_page=50`, adjustmentSchema);
}

function toRefundState({ id, status: reported, reason, totals }: Adjustment): RefundState {
  const status = STATUSES[reported] ?? 'processing';
  return {
    status,
    reference: id,
    amount: totals.subtotal,
    refundId: reason.startsWith(REASON) ? reason.slice(REASON.length) : undefined,
    ...(status === 'failed' && { failure: { code: reported, message: `Paddle ${reported} the refund.` } }),
  };
}

export async function listRefunds(api: JsonApi, transaction: string): Promise<RefundState[]> {
  return (await listAdjustments(api, transaction))
    .filter(({ action }) => action === 'refund')
    .map(toRefundState);
}

export async function refund(
  api: JsonApi,
  { refundId, paymentReference, amount }: RefundRequest,
): Promise<RefundState> {
  const earlier = (await listRefunds(api, paymentReference)).find((made) => made.refundId === refundId);
  if (earlier) return earlier;

  const {
    totals,
    line_items: [line],
  } = (await getTransaction(api, paymentReference)).details;
  const part = {
    type: 'partial',
    tax_mode: 'external',
    items: [{ item_id: line?.id, type: 'partial', amount: String(amount) }],
  };
  const body = {
    action: 'refund',
    transaction_id: paymentReference,
    reason: `${REASON}${refundId}`,
    ...(amount === totals.total - totals.tax ? { type: 'full' } : part),
  };
  return toRefundState(await api.post('/adjustments', dataOf(adjustmentSchema), body));
}

/** Paddle takes the money at once, fights the chargeback itself, and says more only if it wins. */
export async function listDisputes(api: JsonApi, transaction: string): Promise<DisputeState[]> {
  return (await listAdjustments(api, transaction))
    .filter(({ action }) => action === 'chargeback' || action === 'chargeback_warning')
    .map(({ id, status, reason, totals }) => ({
      reference: id,
      status: status === 'reversed' ? 'won' : 'lost',
      amount: totals.subtotal,
      reason,
    }));
}
