import { z } from 'zod';
import { fromStripeAmount, toStripeAmount } from '../amounts';
import { HttpRefusal, type JsonApi, path } from '../http';
import { declined } from '../resend';
import type {
  ChargeRequest,
  Connection,
  DisputeState,
  PaymentState,
  RefundRequest,
  RefundState,
} from '../types';
import { listAll, paymentProduct } from './api';

const metadataSchema = z.record(z.string(), z.coerce.string());

export const orderSchema = z.object({
  id: z.string(),
  status: z.string(),
  currency: z.string(),
  total_amount: z.int(),
  tax_amount: z.int(),
  applied_balance_amount: z.int(),
  subscription_id: z.string().nullish(),
  platform_fee_amount: z.int(),
  platform_fee_currency: z.string().nullable(),
  invoice_number: z.string().nullable(),
  metadata: metadataSchema,
});
type Order = z.output<typeof orderSchema>;

const reversalSchema = z.object({
  id: z.string(),
  status: z.string(),
  amount: z.int(),
  currency: z.string(),
});
const refundSchema = reversalSchema.extend({
  metadata: metadataSchema,
  dispute: z.object({ id: z.string() }).nullish(),
});

/** An order that could not be charged goes back to being a draft. */
const STATUSES: Record<string, PaymentState['status']> = {
  paid: 'succeeded',
  partially_refunded: 'succeeded',
  refunded: 'succeeded',
  draft: 'failed',
  void: 'failed',
};
const REFUND_STATUSES: Record<string, RefundState['status']> = {
  succeeded: 'succeeded',
  failed: 'failed',
  canceled: 'failed',
};
const DISPUTE_STATUSES: Record<string, DisputeState['status']> = { won: 'won', lost: 'lost' };

export function toPaymentState(order: Order): PaymentState {
  const { currency } = order;
  const status = STATUSES[order.status] ?? 'processing';
  // What a downgrade left in credit at Polar was counted when it was first paid.
  const collected = order.total_amount + (order.subscription_id ? order.applied_balance_amount : 0);
  return {
    status,
    reference: order.id,
    amount: fromStripeAmount(collected, currency),
    currency: currency.toUpperCase(),
    fee:
      order.platform_fee_currency === currency
        ? fromStripeAmount(order.platform_fee_amount, currency)
        : undefined,
    merchantOfRecord: {
      tax: fromStripeAmount(order.tax_amount, currency),
      invoiceNumber: order.invoice_number,
    },
    ...(status === 'failed' && {
      failure: { code: 'not_paid', message: 'Polar could not collect the order.' },
    }),
  };
}

async function findOrder(api: JsonApi, paymentId: string): Promise<Order | undefined> {
  const orders = await listAll(
    api,
    '/v1/orders/',
    { 'metadata[billwright_payment]': paymentId },
    orderSchema,
  );
  const ours = orders.filter(({ metadata }) => metadata.billwright_payment === paymentId);
  return ours.find(({ status }) => status !== 'draft') ?? ours[0];
}

export async function findCharge(
  api: JsonApi,
  { paymentId }: ChargeRequest,
): Promise<PaymentState | 'absent'> {
  const order = await findOrder(api, paymentId);
  return !order || order.status === 'draft' ? 'absent' : toPaymentState(order);
}

/** Polar has no idempotency, but finalises an order only once, so each attempt keeps to one order. */
export async function charge(
  api: JsonApi,
  connection: Connection,
  request: ChargeRequest,
): Promise<PaymentState> {
  const { paymentId, method } = request;
  const order =
    (await findOrder(api, paymentId)) ??
    (await api.post('/v1/orders/', orderSchema, {
      customer_id: method.customerReference,
      product_id: await paymentProduct(api, connection, request),
      amount: toStripeAmount(request),
      currency: request.currency.toLowerCase(),
      description: request.description,
      metadata: { billwright_payment: paymentId },
    }));
  if (order.status !== 'draft') return toPaymentState(order);
  try {
    return toPaymentState(
      await api.post(path`/v1/orders/${order.id}/finalize`, orderSchema, { payment_method_id: method.token }),
    );
  } catch (error) {
    if (error instanceof HttpRefusal && error.status === 402)
      return declined(request, 'declined', error.message);
    throw error;
  }
}

function toRefundState(refund: z.output<typeof refundSchema>): RefundState {
  const status = REFUND_STATUSES[refund.status] ?? 'processing';
  return {
    status,
    reference: refund.id,
    amount: fromStripeAmount(refund.amount, refund.currency),
    refundId: refund.metadata.billwright_refund,
    ...(status === 'failed' && {
      failure: { code: refund.status, message: 'Polar could not pay the refund.' },
    }),
  };
}

function refundsOf(api: JsonApi, order: string): Promise<z.output<typeof refundSchema>[]> {
  return listAll(api, '/v1/refunds/', { order_id: order }, refundSchema);
}

export async function listRefunds(api: JsonApi, order: string): Promise<RefundState[]> {
  return (await refundsOf(api, order)).map(toRefundState);
}

export async function refund(api: JsonApi, request: RefundRequest): Promise<RefundState> {
  const { refundId, paymentReference } = request;
  const earlier = (await listRefunds(api, paymentReference)).find((made) => made.refundId === refundId);
  if (earlier) return earlier;
  const body = {
    order_id: paymentReference,
    amount: toStripeAmount(request),
    reason: 'other',
    metadata: { billwright_refund: refundId },
  };
  return toRefundState(await api.post('/v1/refunds/', refundSchema, body));
}

/** A warning takes no money, and a dispute that Polar prevented comes as a refund. */
export async function listDisputes(api: JsonApi, order: string): Promise<DisputeState[]> {
  const disputes = await listAll(
    api,
    '/v1/disputes/',
    { order_id: order },
    reversalSchema.extend({ reason: z.string().nullable() }),
  );
  const refunds = disputes.some(({ status }) => status === 'lost') ? await refundsOf(api, order) : [];
  return disputes
    .filter(({ status }) => status !== 'early_warning' && status !== 'prevented')
    .map(({ id, status, amount, currency, reason }) => ({
      reference: id,
      status: DISPUTE_STATUSES[status] ?? 'open',
      amount: fromStripeAmount(amount, currency),
      reason,
      refundReferences: refunds
        .filter(({ dispute }) => status === 'lost' && dispute?.id === id)
        .map((made) => made.id),
    }));
}
