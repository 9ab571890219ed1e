import { z } from 'zod';
import type { Customer } from '@/db/schema/customers';
import { type Invoice, invoices } from '@/db/schema/invoices';
import {
  type Payment,
  PAYMENT_STATUSES,
  type PaymentMethod,
  type Refund,
  REFUND_ORIGINS,
  TRANSFER_METHODS,
} from '@/db/schema/payments';
import { externalReferenceField, instantOutput, metadataOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { ownerOf, withOwners } from '@/lib/customers/find';
import { ownerFields, presentOwner } from '@/lib/customers/schemas';
import { requireInvoice } from '@/lib/invoices/find';
import { presentExternalReference } from '@/lib/invoices/present';
import type { Context } from '@/lib/operation/context';
import { rowsById } from '@/lib/operation/rows';

export const paymentMethodSchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    provider: z.string(),
    brand: z.string().nullable(),
    last4: z.string().nullable(),
    expiry_month: z.int().nullable(),
    expiry_year: z.int().nullable(),
    default: z.boolean(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'PaymentMethod' });

export type PaymentMethodView = z.output<typeof paymentMethodSchema>;

export function presentPaymentMethod(method: PaymentMethod): PaymentMethodView {
  return {
    id: method.id,
    customer: method.customerId,
    provider: method.provider,
    brand: method.brand,
    last4: method.last4,
    expiry_month: method.expiryMonth,
    expiry_year: method.expiryYear,
    default: method.isDefault,
    metadata: method.metadata,
    created_at: toIso(method.createdAt),
  };
}

export const paymentSchema = z
  .object({
    id: z.string(),
    status: z.enum(PAYMENT_STATUSES).describe('While it is processing, its outcome is not known.'),
    ...ownerFields,
    invoice: z.string(),
    invoice_number: z.string().nullable(),
    provider: z.string(),
    provider_reference: z.string().nullable(),
    payment_method: z.string().nullable(),
    transfer_method: z
      .enum(TRANSFER_METHODS)
      .nullable()
      .describe('Set on a transfer that its payer announced.'),
    currency: z.string(),
    amount: z.int(),
    excess: z.int().describe('What the invoice did not need, and so went to the credit balance.'),
    amount_refunded: z.int(),
    fee: z.int(),
    merchant_of_record: z
      .object({ collected: z.int(), tax: z.int(), invoice_number: z.string().nullable() })
      .nullable()
      .describe('From a provider that sold in its own name: all that it took, its tax and its invoice.'),
    failure_code: z.string().nullable(),
    failure_message: z.string().nullable(),
    needs_review: z
      .boolean()
      .describe('No provider can say whether it was made, so a person must verify or reject it.'),
    recorded_by: z.string().nullable().describe('Who recorded, verified or rejected it.'),
    note: z.string().nullable(),
    external_reference: externalReferenceField.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
    succeeded_at: instantOutput.nullable(),
  })
  .meta({ id: 'Payment' });

export type PaymentView = z.output<typeof paymentSchema>;

function toPaymentView(payment: Payment, customer: Customer, invoice: Invoice | undefined): PaymentView {
  const theirs = payment.merchantOfRecord;
  return {
    id: payment.id,
    status: payment.status,
    ...presentOwner(customer),
    invoice: payment.invoiceId,
    invoice_number: invoice?.number ?? null,
    provider: payment.provider,
    provider_reference: payment.providerReference,
    payment_method: payment.paymentMethodId,
    transfer_method: payment.transferMethod,
    currency: payment.currency,
    amount: payment.amount,
    excess: payment.excess,
    amount_refunded: payment.amountRefunded,
    fee: payment.fee,
    merchant_of_record: theirs && {
      collected: theirs.collected,
      tax: theirs.tax,
      invoice_number: theirs.invoiceNumber,
    },
    failure_code: payment.failureCode,
    failure_message: payment.failureMessage,
    needs_review: payment.needsReview,
    recorded_by: payment.recordedBy,
    note: payment.note,
    external_reference: presentExternalReference(payment),
    metadata: payment.metadata,
    created_at: toIso(payment.createdAt),
    succeeded_at: toIso(payment.succeededAt),
  };
}

export async function presentPayment(ctx: Context, payment: Payment): Promise<PaymentView> {
  const [customer, invoice] = await Promise.all([
    ownerOf(ctx, payment),
    requireInvoice(ctx, payment.invoiceId),
  ]);
  return toPaymentView(payment, customer, invoice);
}

export async function presentPayments(ctx: Context, rows: Payment[]): Promise<PaymentView[]> {
  const invoiceIds = rows.map((payment) => payment.invoiceId);
  const [owned, paid] = await Promise.all([withOwners(ctx, rows), rowsById(ctx, invoices, invoiceIds)]);
  return owned.map(([payment, customer]) => toPaymentView(payment, customer, paid.get(payment.invoiceId)));
}

export const refundSchema = z
  .object({
    id: z.string(),
    status: z.enum(['processing', 'succeeded', 'failed']),
    ...ownerFields,
    payment: z.string(),
    credit_note: z.string().nullable(),
    currency: z.string(),
    amount: z.int(),
    beyond_payment: z
      .int()
      .describe('The part of the amount that passed what was left of the payment. It is a loss.'),
    origin: z.enum(REFUND_ORIGINS).describe('Asked for here, made at the provider, or a lost dispute.'),
    reason: z.string().nullable(),
    failure_message: z.string().nullable(),
    needs_review: z
      .boolean()
      .describe('Its provider cannot say whether it was made, so a person must verify or reject it.'),
    recorded_by: z.string().nullable().describe('Who verified or rejected it.'),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Refund' });

export type RefundView = z.output<typeof refundSchema>;

/** All the money that a refund moves. */
export function paidBackBy({ amount, beyondPayment }: Refund): number {
  return amount + beyondPayment;
}

export function toRefundView(refund: Refund, customer: Customer): RefundView {
  return {
    id: refund.id,
    status: refund.status,
    ...presentOwner(customer),
    payment: refund.paymentId,
    credit_note: refund.creditNoteId,
    currency: refund.currency,
    amount: paidBackBy(refund),
    beyond_payment: refund.beyondPayment,
    origin: refund.origin,
    reason: refund.reason,
    failure_message: refund.failureMessage,
    needs_review: refund.needsReview,
    recorded_by: refund.recordedBy,
    metadata: refund.metadata,
    created_at: toIso(refund.createdAt),
  };
}

export async function presentRefund(ctx: Context, refund: Refund): Promise<RefundView> {
  return toRefundView(refund, await ownerOf(ctx, refund));
}
