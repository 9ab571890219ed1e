import { z } from 'zod';
import { sumAmounts } from '@/lib/core/money';
import { type JsonApi, path } from '../http';
import type { DisputeState } from '../types';
import { moneySchema } from './api';
import { getOrder, type refundSchema } from './orders';

/** `affected_party` is the name in `money_movements`, which `fund_movements` replaces. */
const movementsSchema = z.array(
  z
    .object({
      party: z.string(),
      affected_party: z.string(),
      type: z.string(),
      reason: z.string(),
      amount: moneySchema,
    })
    .partial(),
);

const disputeSchema = z.object({
  dispute_id: z.string(),
  status: z.string(),
  reason: z.string().optional(),
  create_time: z.coerce.date(),
  update_time: z.coerce.date(),
  dispute_amount: moneySchema,
  dispute_life_cycle_stage: z.string().optional(),
  dispute_outcome: z.object({ outcome_code: z.string(), amount_refunded: moneySchema.optional() }).optional(),
  fund_movements: movementsSchema.optional(),
  money_movements: movementsSchema.optional(),
});
type Dispute = z.output<typeof disputeSchema>;
type Refund = z.output<typeof refundSchema>;

const LOSSES = ['RESOLVED_BUYER_FAVOUR', 'ACCEPTED'];
/** The other fee that PayPal lists is the sale's own, which is booked with the payment. */
const FEES = ['DISPUTE_FEE', 'CHARGEBACK_FEE'];

/** What the dispute took from the seller, or gave them, for these reasons. Other currencies are left out. */
function moved(dispute: Dispute, type: 'DEBIT' | 'CREDIT', reasons: string[]): number {
  const amounts = (dispute.fund_movements ?? dispute.money_movements ?? [])
    .filter((movement) => (movement.party ?? movement.affected_party) === 'SELLER')
    .filter((movement) => movement.type === type && reasons.includes(movement.reason ?? ''))
    .map(({ amount: money }) => (money?.currency === dispute.dispute_amount.currency ? money.amount : 0));
  return sumAmounts(amounts);
}

function refundsDuring(dispute: Dispute, refunds: Refund[]): Refund[] {
  return refunds.filter(({ status, create_time: madeAt }) => {
    const isDuring = madeAt && madeAt >= dispute.create_time && madeAt <= dispute.update_time;
    return isDuring && ['COMPLETED', 'PENDING'].includes(status);
  });
}

function totalOf(refunds: Refund[]): number {
  return sumAmounts(refunds.map(({ amount: money }) => money.amount));
}

/**
 * Accepting a claim refunds the buyer, and the order lists that like any refund. PayPal's specification does not link
 * the two, and a seller may refund other money meanwhile, so only an exact match counts: one refund, or all together.
 */
function referencesMatching(refunds: Refund[], settled: number): string[] {
  const single = refunds.find(({ amount: money }) => money.amount === settled);
  if (single) return [single.id];
  return totalOf(refunds) === settled ? refunds.map(({ id }) => id) : [];
}

function toDisputeState(dispute: Dispute, refunds: Refund[]): DisputeState {
  const { dispute_outcome: outcome, dispute_amount: disputed } = dispute;
  const facts = {
    reference: dispute.dispute_id,
    amount: disputed.amount,
    reason: dispute.reason?.toLowerCase() ?? null,
    fee: moved(dispute, 'DEBIT', FEES) - moved(dispute, 'CREDIT', FEES),
  };
  if (dispute.status !== 'RESOLVED') return { ...facts, status: 'open' };
  const during = refundsDuring(dispute, refunds);
  if (!LOSSES.includes(outcome?.outcome_code ?? '')) {
    // A buyer who is refunded may withdraw the claim. Only money that came back undoes a refund.
    const returned = moved(dispute, 'CREDIT', ['DISPUTE_SETTLEMENT']);
    // After a refund of half, the release of the other half would match it.
    const isRestOfHold = returned + totalOf(during) === disputed.amount;
    const refundReferences = isRestOfHold ? [] : referencesMatching(during, returned);
    return { ...facts, status: 'won', refundReferences };
  }
  // The buyer may have settled for a part.
  const { amount } =
    outcome?.amount_refunded?.currency === disputed.currency ? outcome.amount_refunded : disputed;
  return { ...facts, status: 'lost', amount, refundReferences: referencesMatching(during, amount) };
}

/** An inquiry takes no money, and is left out until it becomes a claim. */
export async function listDisputes(api: JsonApi, orderId: string): Promise<DisputeState[]> {
  const { captures, refunds } = (await getOrder(api, orderId)).purchase_units[0].payments;
  const capture = captures.at(-1);
  if (!capture) return [];
  const { items } = await api.get(
    path`/v1/customer/disputes?disputed_transaction_id=${capture.id}`,
    z.object({ items: z.array(z.object({ dispute_id: z.string() })).default([]) }),
  );
  const disputes = await Promise.all(
    items.map((item) => api.get(path`/v1/customer/disputes/${item.dispute_id}`, disputeSchema)),
  );
  return disputes
    .filter((dispute) => dispute.dispute_life_cycle_stage !== 'INQUIRY')
    .map((dispute) => toDisputeState(dispute, refunds));
}
