// A payment that arrived in another currency stands in the books at what a person verified that it was worth.
import { eq } from 'drizzle-orm';
import { type Payment, type Refund, refunds } from '@/db/schema/payments';
import { Decimal } from '@/lib/core/decimal';
import { roundAmount, sumAmounts } from '@/lib/core/money';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import type { PaymentState, ProviderClient, RefundState } from '@/lib/providers/types';
import type { Returns } from './returns';
import { paidBackBy } from './schemas';

/** Its refunds and disputes come in that currency too. Each takes the same share of the payment as of what arrived. */
export async function inCurrencyOf(
  ctx: Context,
  payment: Payment,
  arrived: PaymentState,
  listed: Returns,
): Promise<Returns> {
  if (arrived.currency === payment.currency) return listed;
  const whole = arrived.amount - (arrived.merchantOfRecord?.tax ?? 0);
  // Rounded down, so that the parts never come to more than the payment.
  const convert = (amount: number): number =>
    roundAmount(Decimal(amount).times(payment.amount).div(whole).round(0, Decimal.roundDown));

  // The refund that completes them takes what the rounding left over.
  const booked = await findRows(ctx, refunds, eq(refunds.paymentId, payment.id));
  const standing = listed.refunds.filter(({ status }) => status !== 'failed');
  const rowOf = ({ reference }: RefundState): Refund | undefined =>
    booked.find(({ providerReference }) => providerReference === reference);
  const worth = standing.map((refund) => {
    const row = rowOf(refund);
    return row ? paidBackBy(row) : convert(refund.amount);
  });
  const isComplete = sumAmounts(standing.map(({ amount }) => amount)) === whole;
  const leftOver = isComplete ? payment.amount - sumAmounts(worth) : 0;
  const last = standing.find((refund) => !rowOf(refund));
  return {
    refunds: listed.refunds.map((refund) => ({
      ...refund,
      amount: convert(refund.amount) + (refund === last ? leftOver : 0),
    })),
    disputes: listed.disputes.map((dispute) => ({
      ...dispute,
      amount: convert(dispute.amount),
      fee: dispute.fee && convert(dispute.fee),
    })),
  };
}

/** Only a payment that a person verified can have, so the provider is asked about no other. */
export async function arrivedInOtherCurrency(client: ProviderClient, payment: Payment): Promise<boolean> {
  const { recordedBy, providerReference, currency } = payment;
  if (!recordedBy || !providerReference || !client.getPayment) return false;
  return (await client.getPayment(providerReference)).currency !== currency;
}
