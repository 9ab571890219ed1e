// Money that arrives outside any provider: a payer says that it is on its way, and a person confirms it.
import { eq, isNotNull } from 'drizzle-orm';
import type { Invoice } from '@/db/schema/invoices';
import { type Payment, payments } from '@/db/schema/payments';
import { invalidRequest, invalidState } from '@/lib/core/errors';
import { assertInvoiceStatus } from '@/lib/invoices/find';
import { amountDueNow } from '@/lib/invoices/instalments';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRows, updateRow } from '@/lib/operation/rows';
import { paymentReviewRequested } from '@/lib/payments/events';
import { assertNoPaymentInFlight } from '@/lib/payments/find';
import { openPayment } from '@/lib/payments/record';
import { presentPayment } from '@/lib/payments/schemas';
import { type TransferMethod, transferMethodsOf } from '@/lib/payments/transfer-methods';
import { requireSeller } from '@/lib/sellers/find';
import { settlePayment } from './outcome';

/** An announced transfer holds off dunning, so it cannot be announced for ever. */
const MAX_REJECTED_TRANSFERS = 2;

function transfersOf(ctx: Context, invoiceId: string): Promise<Payment[]> {
  return findRows(ctx, payments, eq(payments.invoiceId, invoiceId), isNotNull(payments.transferMethod));
}

export async function findAwaitedTransfer(ctx: Context, invoiceId: string): Promise<Payment | undefined> {
  return (await transfersOf(ctx, invoiceId)).find(({ status }) => status === 'processing');
}

/** Notes that the payer of a locked invoice is sending what is due. Saying so again adds nothing. */
export async function announceTransfer(
  ctx: TransactionContext,
  invoice: Invoice,
  method: TransferMethod,
): Promise<Payment> {
  assertInvoiceStatus(invoice, ['open', 'uncollectible'], 'paid');
  if (!transferMethodsOf(await requireSeller(ctx, invoice.sellerId), invoice.currency).includes(method)) {
    throw invalidRequest(
      'method',
      'This invoice cannot be paid that way.',
      'Choose a way that the page offers.',
    );
  }
  const earlier = await transfersOf(ctx, invoice.id);
  const awaited = earlier.find(({ status }) => status === 'processing');
  if (awaited) return awaited;
  if (earlier.filter(({ status }) => status === 'failed').length >= MAX_REJECTED_TRANSFERS) {
    throw invalidState(
      'Earlier transfers for this invoice never arrived.',
      'It is marked paid once the money does.',
    );
  }
  await assertNoPaymentInFlight(ctx, invoice.id);
  const values = {
    provider: 'manual',
    amount: amountDueNow(invoice, ctx.now),
    transferMethod: method,
    needsReview: true,
  };
  const payment = await openPayment(ctx, invoice, values);
  await emit(ctx, paymentReviewRequested, await presentPayment(ctx, payment), payment.customerId);
  return payment;
}

type Receipt = Pick<Payment, 'amount'> &
  Partial<Pick<Payment, 'note' | 'metadata' | 'externalType' | 'externalId'>>;

/** Records money received for a locked invoice. If a transfer was announced, this is that transfer. */
export async function receiveOffline(
  ctx: TransactionContext,
  invoice: Invoice,
  receipt: Receipt,
): Promise<Payment> {
  const values = { ...receipt, provider: 'manual', recordedBy: ctx.actor.name };
  const awaited = await findAwaitedTransfer(ctx, invoice.id);
  const pending = awaited
    ? await updateRow(ctx, payments, awaited.id, values)
    : await openPayment(ctx, invoice, values);
  const { amount, currency } = pending;
  return settlePayment(ctx, pending, { status: 'succeeded', reference: null, amount, currency });
}
