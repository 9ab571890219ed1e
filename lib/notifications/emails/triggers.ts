// Which event calls for which e-mail. A trigger answers null when its customer needs no word of it.
import { eq, isNotNull } from 'drizzle-orm';
import { invoices } from '@/db/schema/invoices';
import type { EventRow } from '@/db/schema/operations';
import { paymentMethods, payments } from '@/db/schema/payments';
import { ownerOf } from '@/lib/customers/find';
import { cardName } from '@/lib/documents/card-name';
import { requireInvoice } from '@/lib/invoices/find';
import { presentInvoice } from '@/lib/invoices/present';
import { invoiceSchema, type InvoiceView } from '@/lib/invoices/schemas';
import type { TransactionContext } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';
import { requirePayment } from '@/lib/payments/find';
import { findChargeableMethod } from '@/lib/payments/methods';
import { routePayment } from '@/lib/payments/routing';
import { paymentMethodSchema, paymentSchema, refundSchema } from '@/lib/payments/schemas';
import { requireSubscription } from '@/lib/subscriptions/find';
import { subscriptionSchema, type SubscriptionView } from '@/lib/subscriptions/schemas';
import { usageNoticeSchema } from '@/lib/usage/schemas';
import { canceled, cardExpiring, planNotice, suspended, usageWarning } from './account-emails';
import {
  actionRequired,
  invoiceIssued,
  paymentFailed,
  paymentInstructions,
  receipt,
  refund,
  type RequestKind,
  requestPayment,
  requestPaymentToMerchant,
} from './invoice-emails';
import type { CustomerEmail, Writer } from './compose';

export interface Occasion {
  ctx: TransactionContext;
  data: EventRow['data'];
  /** An invoice's e-mails come from the seller that issued it; the rest from the customer's own. */
  writeAs(sellerId?: string): Promise<Writer>;
}

type Trigger = (occasion: Occasion) => Promise<CustomerEmail | null>;

function aboutInvoice(
  write: (
    writer: Writer,
    invoice: InvoiceView,
    ctx: TransactionContext,
  ) => CustomerEmail | null | Promise<CustomerEmail | null>,
): Trigger {
  return async ({ ctx, data, writeAs }) => {
    const invoice = invoiceSchema.parse(data);
    return write(await writeAs(invoice.seller), invoice, ctx);
  };
}

function aboutSubscription(
  write: (writer: Writer, subscription: SubscriptionView) => CustomerEmail | null,
): Trigger {
  return async ({ data, writeAs }) => write(await writeAs(), subscriptionSchema.parse(data));
}

async function invoiceBehind({ ctx, writeAs }: Occasion, id: string): Promise<[Writer, InvoiceView]> {
  const invoice = await presentInvoice(ctx, await requireInvoice(ctx, id));
  return [await writeAs(invoice.seller), invoice];
}

/** The merchant of record to which the link of a subscription's invoice leads, if it leads to one. */
async function merchantFor(ctx: TransactionContext, invoice: InvoiceView): Promise<string | null> {
  if (!invoice.subscription || invoice.tax > 0) return null;
  const subscription = await requireSubscription(ctx, invoice.subscription);
  const preferred = [subscription.provider, (await ownerOf(ctx, subscription)).provider];
  const needs = { currency: invoice.currency, amount: invoice.amount_due_now };
  const { manifest } = await routePayment(ctx, needs, { named: null, preferred });
  return manifest?.capabilities.merchant_of_record ? manifest.name : null;
}

async function askToPay(
  ctx: TransactionContext,
  writer: Writer,
  kind: RequestKind,
  invoice: InvoiceView,
): Promise<CustomerEmail> {
  const merchant = await merchantFor(ctx, invoice);
  return merchant
    ? requestPaymentToMerchant(writer, kind, invoice, merchant)
    : requestPayment(writer, kind, invoice);
}

const onIssue = aboutInvoice(async (writer, invoice, ctx) => {
  // One that is about to be charged goes out with its receipt, and a purchase is in front of its buyer already.
  if (invoice.status === 'paid') return invoice.total > 0 ? invoiceIssued(writer, invoice) : null;
  if (invoice.collection === 'automatic') return null;
  const { provisional } = await requireInvoice(ctx, invoice.id);
  return provisional ? null : askToPay(ctx, writer, 'invoice_issued', invoice);
});

const onUncollected = aboutInvoice(async (writer, invoice, ctx) => {
  const declined = await findRow(
    ctx,
    payments,
    eq(payments.invoiceId, invoice.id),
    eq(payments.status, 'failed'),
    isNotNull(payments.paymentMethodId),
  );
  const willRetry = declined && (await findChargeableMethod(ctx, invoice.customer));
  return willRetry ? paymentFailed(writer, invoice) : askToPay(ctx, writer, 'payment_link', invoice);
});

const onPayment: Trigger = async (occasion) => {
  const payment = paymentSchema.parse(occasion.data);
  // A merchant of record sends its own receipts and refund notices, with the tax that it added.
  if (payment.merchant_of_record) return null;
  const method = payment.payment_method
    ? await findRow(occasion.ctx, paymentMethods, eq(paymentMethods.id, payment.payment_method))
    : undefined;
  const { amount, excess } = payment;
  const at = payment.succeeded_at ?? payment.created_at;
  return receipt(...(await invoiceBehind(occasion, payment.invoice)), {
    amount,
    excess,
    at,
    card: cardName(method),
  });
};

const onTransferAnnounced: Trigger = async (occasion) => {
  const { id, invoice, amount } = paymentSchema.parse(occasion.data);
  if (!(await requirePayment(occasion.ctx, id)).transferMethod) return null;
  return paymentInstructions(...(await invoiceBehind(occasion, invoice)), amount);
};

const onRefund: Trigger = async (occasion) => {
  const { payment, amount, credit_note: creditNote } = refundSchema.parse(occasion.data);
  const { invoiceId, merchantOfRecord } = await requirePayment(occasion.ctx, payment);
  if (merchantOfRecord) return null;
  return refund(...(await invoiceBehind(occasion, invoiceId)), amount, creditNote);
};

const onEnd: Trigger = async ({ ctx, data, writeAs }) => {
  const subscription = subscriptionSchema.parse(data);
  const first = await findRow(
    ctx,
    invoices,
    eq(invoices.customerId, subscription.customer),
    eq(invoices.subscriptionId, subscription.id),
    eq(invoices.reason, 'subscription_start'),
  );
  const neverStarted = first?.provisional && first.status !== 'paid';
  return neverStarted ? null : canceled(await writeAs(), subscription);
};

const onCardExpiry: Trigger = async ({ data, writeAs }) => {
  const { last4 } = paymentMethodSchema.parse(data);
  return last4 ? cardExpiring(await writeAs(), last4) : null;
};

const onThreshold: Trigger = async ({ data, writeAs }) => {
  const { type, entity, name, overage, threshold, used, limit } = usageNoticeSchema.parse(data);
  // Filling the seats that one has bought is no cause for a warning.
  if (type === 'entity' || threshold === null || limit === null) return null;
  return usageWarning(await writeAs(), {
    name: entity ? `${name} (${entity})` : name,
    overage,
    threshold,
    used,
    limit,
  });
};

export const TRIGGERS: Record<string, Trigger> = {
  'invoice.finalized': onIssue,
  'invoice.sent': aboutInvoice(invoiceIssued),
  'invoice.payment_failed': onUncollected,
  'invoice.action_required': aboutInvoice(actionRequired),
  'invoice.reminded': aboutInvoice((writer, invoice, ctx) =>
    askToPay(ctx, writer, 'overdue_reminder', invoice),
  ),
  'payment.succeeded': onPayment,
  'payment.review_requested': onTransferAnnounced,
  'refund.succeeded': onRefund,
  'payment_method.expiry_warned': onCardExpiry,
  'subscription.trial_reminded': aboutSubscription((writer, subscription) =>
    subscription.cancel_at_period_end ? null : planNotice(writer, 'trial_ending', subscription),
  ),
  'subscription.renewal_reminded': aboutSubscription((writer, subscription) =>
    subscription.cancel_at_period_end ? null : planNotice(writer, 'renewal_coming', subscription),
  ),
  'subscription.changed': aboutSubscription((writer, subscription) =>
    planNotice(writer, 'plan_changed', subscription),
  ),
  'subscription.cancel_scheduled': aboutSubscription(canceled),
  'subscription.canceled': onEnd,
  'subscription.suspended': aboutSubscription(suspended),
  'usage.threshold_reached': onThreshold,
};
