// A transaction is both the checkout and its payment.
import { z } from 'zod';
import { type JsonApi, path } from '../http';
import { requireSetting } from '../settings';
import type {
  Buyer,
  Checkout,
  CheckoutRequest,
  CheckoutState,
  Connection,
  Money,
  PaymentState,
} from '../types';
import { amountSchema, dataOf, idSchema } from './api';

export const transactionSchema = z.object({
  id: z.string(),
  status: z.string(),
  currency_code: z.string(),
  invoice_number: z.string().nullish(),
  subscription_id: z.string().nullish(),
  details: z.object({
    totals: z.object({
      total: amountSchema,
      tax: amountSchema,
      grand_total: amountSchema,
      grand_total_tax: amountSchema,
      fee: amountSchema.nullish(),
    }),
    line_items: z.array(idSchema),
  }),
});
type Transaction = z.output<typeof transactionSchema>;

/** `paid` comes moments before `completed`, which has the fee and the invoice number. */
const STATUSES: Record<string, PaymentState['status']> = {
  paid: 'processing',
  completed: 'succeeded',
  canceled: 'failed',
};

export function getTransaction(api: JsonApi, id: string): Promise<Transaction> {
  return api.get(path`/transactions/${id}`, dataOf(transactionSchema));
}

export function toPaymentState(transaction: Transaction): PaymentState {
  const { totals } = transaction.details;
  // What a downgrade left in credit at Paddle was counted when it was first paid.
  const [total, tax] = transaction.subscription_id
    ? [totals.grand_total, totals.grand_total_tax]
    : [totals.total, totals.tax];
  const status = STATUSES[transaction.status] ?? 'requires_action';
  return {
    status,
    reference: transaction.id,
    amount: total,
    currency: transaction.currency_code,
    fee: totals.fee ?? undefined,
    merchantOfRecord: { tax, invoiceNumber: transaction.invoice_number ?? null },
    ...(status === 'failed' && { failure: { code: 'canceled', message: 'The payment was cancelled.' } }),
  };
}

export async function getCheckout(api: JsonApi, id: string): Promise<CheckoutState> {
  const transaction = await getTransaction(api, id);
  const payment = toPaymentState(transaction);
  if (payment.status === 'requires_action') return { status: 'open' };
  if (payment.status === 'failed') return { status: 'expired' };
  return { status: 'complete', payment, subscriptionReference: transaction.subscription_id ?? undefined };
}

/** Paddle allows one customer for each e-mail address. */
async function ensureCustomer(api: JsonApi, { reference, email, name }: Buyer): Promise<string> {
  if (reference) return reference;
  const [known] = await api.get(path`/customers?email=${email}`, dataOf(z.array(idSchema)));
  return (known ?? (await api.post('/customers', dataOf(idSchema), { email, name }))).id;
}

/** An item that needs nothing in Paddle's catalogue, and whose quantity the buyer cannot change. */
export function toItem({ settings }: Connection, item: Money & { name: string }, terms: object = {}): object {
  const name = item.name.slice(0, 150).toWellFormed();
  const price = {
    description: name.padEnd(2),
    unit_price: { amount: String(item.amount), currency_code: item.currency },
    tax_mode: 'external',
    quantity: { minimum: 1, maximum: 1 },
    product: { name, tax_category: settings.tax_category || 'standard' },
    ...terms,
  };
  return { quantity: 1, price };
}

/** Paddle has no idempotency, but a second transaction that nobody is sent to is never paid. */
export async function createTransaction(
  api: JsonApi,
  connection: Connection,
  request: Pick<CheckoutRequest, 'checkoutId' | 'buyer' | 'currency' | 'returnUrl'>,
  item: object,
): Promise<Checkout> {
  const token = requireSetting(connection, 'client_token');
  const customer = await ensureCustomer(api, request.buyer);
  const { id } = await api.post('/transactions', dataOf(idSchema), {
    items: [item],
    customer_id: customer,
    currency_code: request.currency,
    custom_data: { billwright_checkout: request.checkoutId },
  });
  const environment = connection.mode === 'live' ? 'production' : 'sandbox';
  const options = { token, environment, transactionId: id, successUrl: request.returnUrl };
  const scriptUrl = 'https://cdn.paddle.com/paddle/v2/paddle.js';
  return {
    reference: id,
    customerReference: customer,
    presentation: { style: 'embedded', widget: 'paddle', scriptUrl, options },
  };
}
