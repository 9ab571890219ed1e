import { z } from 'zod';
import { Decimal, sumDecimals } from '@/lib/core/decimal';
import { roundAmount, toMinorUnits } from '@/lib/core/money';
import { fromDecimalAmount } from '../amounts';
import type { CheckoutState, PaymentState } from '../types';

const decimal = z.string().regex(/^\d+(\.\d+)?$/);

export const invoiceSchema = z.object({
  id: z.string(),
  status: z.string(),
  currency: z.string(),
  rawAmount: decimal,
  /** With the fees that the buyer pays on top. */
  endAmount: decimal,
  payments: z.array(z.object({ amount: decimal, currency: z.string(), confirmedTxAt: z.string().nullish() })),
});
type Invoice = z.output<typeof invoiceSchema>;

const DOLLAR_COINS = ['USDT', 'USDC', 'DAI'];
/** ISO 4217's code for no currency. The engine asks a person about money that is not in the invoice's own. */
const NO_CURRENCY = 'XXX';

/** What arrived, less the buyer's fees, where that can be told without a rate of exchange. */
function receivedOn({ payments, currency, rawAmount, endAmount }: Invoice): number | null {
  const confirmed = payments.filter(({ confirmedTxAt }) => confirmedTxAt);
  const atPar = [currency, ...(currency === 'USD' ? DOLLAR_COINS : [])];
  if (!confirmed.every((payment) => atPar.includes(payment.currency))) return null;
  const received = sumDecimals(confirmed.map(({ amount }) => amount))
    .minus(endAmount)
    .plus(rawAmount);
  const amount = roundAmount(toMinorUnits(received, currency).round(0, Decimal.roundDown));
  return amount > 0 ? amount : null;
}

function toInexactPayment(invoice: Invoice, asked: number): PaymentState {
  const { id: reference, status, currency, payments } = invoice;
  const amount = receivedOn(invoice);
  if (amount !== null && (status === 'UNDERPAID' ? amount < asked : amount >= asked)) {
    return { status: 'succeeded', reference, amount, currency };
  }
  const coins = payments.map((payment) => `${payment.amount} ${payment.currency}`).join(' and ');
  const note = `Billium reports the invoice as ${status.toLowerCase()}, with ${coins || 'no transfer listed'}.`;
  return { status: 'succeeded', reference, amount: 0, currency: NO_CURRENCY, note };
}

export function toPaymentState(invoice: Invoice): PaymentState {
  const { id: reference, status, currency } = invoice;
  const asked = { reference, currency, amount: fromDecimalAmount(invoice.rawAmount, currency) };
  if (status === 'PAID') return { ...asked, status: 'succeeded' };
  if (status === 'UNDERPAID' || status === 'OVERPAID') return toInexactPayment(invoice, asked.amount);
  if (status === 'EXPIRED' || status === 'CANCELLED') {
    return {
      ...asked,
      status: 'failed',
      failure: { code: status.toLowerCase(), message: 'No transfer arrived in time.' },
    };
  }
  return { ...asked, status: status === 'AWAITING_PAYMENT' ? 'requires_action' : 'processing' };
}

export function toCheckoutState(invoice: Invoice): CheckoutState {
  const payment = toPaymentState(invoice);
  if (payment.status === 'succeeded') return { status: 'complete', payment };
  // A transfer that is not yet confirmed has no amount to go by, and may never be.
  return { status: payment.status === 'failed' ? 'expired' : 'open' };
}
