import { z } from 'zod';
import { type JsonApi, path } from '../http';
import type { DisputeState, RefundRequest, RefundState } from '../types';
import { amountSchema, dataOf, listAll } from './api';
import { getTransaction } from './transactions';

const chargebackFeeSchema = z.object({
  amount: amountSchema,
  original: z.object({ amount: amountSchema, currency_code: z.string() }).nullish(),
});

const adjustmentSchema = z.object({
  id: z.string(),
  action: z.string(),
  status: z.string(),
  reason: z.string(),
  currency_code: z.string(),
  totals: z.object({ subtotal: amountSchema }),
  payout_totals: z
    .object({ currency_code: z.string(), chargeback_fee: chargebackFeeSchema.nullish() })
    .nullish(),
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

/** Paddle gives the fee in the payout's currency and in the one that it was charged in. Either may be the payment's. */
function feeOf({ currency_code: currency, payout_totals: payout }: Adjustment): number | undefined {
  const fee = payout?.chargeback_fee;
  if (payout?.currency_code === currency) return fee?.amount;
  return fee?.original?.currency_code === currency ? fee.original.amount : undefined;
}

/** A reversal is an adjustment of its own, which does not name the one that it undoes. They pair off in order. */
function isReversed(adjustment: Adjustment, all: Adjustment[]): boolean {
  const position = all.filter(({ action }) => action === adjustment.action).indexOf(adjustment);
  const reversals = all.filter(({ action }) => action === `${adjustment.action}_reverse`);
  const isMarked = all.some(({ action, status }) => action === adjustment.action && status === 'reversed');
  return isMarked ? adjustment.status === 'reversed' : position < reversals.length;
}

/** Paddle takes the money at once, fights the chargeback itself, and says more only if it wins. */
export async function listDisputes(api: JsonApi, transaction: string): Promise<DisputeState[]> {
  const all = (await listAdjustments(api, transaction)).filter(({ status }) => status !== 'rejected');
  return all
    .filter(({ action }) => action === 'chargeback' || action === 'chargeback_warning')
    .map((adjustment) => ({
      reference: adjustment.id,
      status: isReversed(adjustment, all) ? 'won' : 'lost',
      amount: adjustment.totals.subtotal,
      reason: adjustment.reason,
      fee: feeOf(adjustment),
    }));
}
