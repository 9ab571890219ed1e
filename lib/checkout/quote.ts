import { z } from 'zod';
import type { AmountPurchase, CheckoutSession, PlanPurchase } from '@/db/schema/checkout';
import type { Customer } from '@/db/schema/customers';
import { instantOutput } from '@/lib/core/fields';
import { ownerOf } from '@/lib/customers/find';
import { applyBalances } from '@/lib/invoices/balance';
import { toOneOffLine } from '@/lib/invoices/draft-input';
import { linesOf, requireInvoice } from '@/lib/invoices/find';
import { amountDueNow } from '@/lib/invoices/instalments';
import { assertNotNegative } from '@/lib/invoices/issue';
import { presentTotals } from '@/lib/invoices/present';
import { priceSale, type Sale } from '@/lib/invoices/price';
import type { Context } from '@/lib/operation/context';
import { newRow } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { assertCanBeNative } from '@/lib/subscriptions/native/price';
import { emptyQuote } from '@/lib/subscriptions/quote';
import { quoteFields, renewalQuoteSchema } from '@/lib/subscriptions/schemas';
import { prepareStart, previewStart, type StartInput } from '@/lib/subscriptions/start';
import { isNativePurchase } from './purchase';

export const checkoutQuoteSchema = z
  .object({
    ...quoteFields,
    amount_paid: z.int(),
    trial_end: instantOutput.nullable(),
    needs_payment_method: z.boolean().describe('Nothing is due now, but it needs a saved payment method.'),
    renewal: renewalQuoteSchema.nullable(),
  })
  .meta({ id: 'CheckoutQuote' });

export type CheckoutQuote = z.output<typeof checkoutQuoteSchema>;

/** What a quote needs of a session, which may not be stored yet. */
export type Quotable = Pick<CheckoutSession, 'purchase' | 'currency' | 'customerId' | 'invoiceId'>;

const ONE_OFF = {
  credit_set_aside: 0,
  amount_paid: 0,
  trial_end: null,
  needs_payment_method: false,
  renewal: null,
};

/** Stands in for a buyer who has not ordered yet. Nothing stored refers to its id. */
function newBuyer(ctx: Context): Customer {
  return {
    ...newRow(ctx, 'cus'),
    ...{ name: 'The buyer', email: '', phone: null, externalId: null, timezone: 'UTC', locale: 'en' },
    ...{ address: {}, taxIds: [], taxes: null, taxExempt: false, sellerId: null, provider: null },
    ...{ currency: null, creditBalance: 0, carriedBalance: 0, spendCap: null, spendCaps: [] },
    ...{ parkedUntil: null, parkedReason: null, deletedAt: null, erasedAt: null, revision: 0, metadata: {} },
  };
}

export async function buyerOf(ctx: Context, { customerId }: Pick<Quotable, 'customerId'>): Promise<Customer> {
  return customerId ? ownerOf(ctx, { customerId }) : newBuyer(ctx);
}

export function toStartInput(purchase: PlanPurchase): StartInput {
  const { plan, quantities, addons, coupon, promotion_code, trial_days } = purchase;
  return { plan, quantities, addons, coupon, promotion_code, trial_days };
}

export function toSale({ lines }: AmountPurchase, currency: string): Sale {
  return { currency, lines: lines.map(toOneOffLine) };
}

async function quoteInvoice(ctx: Context, id: string): Promise<CheckoutQuote> {
  const invoice = await requireInvoice(ctx, id);
  return {
    ...ONE_OFF,
    ...presentTotals({ ...invoice, lines: await linesOf(ctx, invoice) }),
    credit_applied: invoice.creditApplied + invoice.creditedAgainstDue,
    amount_paid: invoice.amountPaid,
    amount_due: amountDueNow(invoice, ctx.now),
  };
}

async function quoteAmount(ctx: Context, buyer: Customer, sale: Sale): Promise<CheckoutQuote> {
  const priced = await priceSale(ctx, buyer, await requireSeller(ctx, buyer.sellerId), sale);
  assertNotNegative(priced);
  const { creditApplied, amountDue } = applyBalances(buyer, priced.total);
  return { ...ONE_OFF, ...presentTotals(priced), credit_applied: creditApplied, amount_due: amountDue };
}

/** The provider knows nothing of balances here, and always takes a payment method. */
async function quoteNative(ctx: Context, buyer: Customer, purchase: PlanPurchase): Promise<CheckoutQuote> {
  const input = toStartInput(purchase);
  assertCanBeNative((await prepareStart(ctx, buyer, input)).target.terms);
  const payer = { ...buyer, creditBalance: 0, carriedBalance: 0 };
  const quote = await previewStart(ctx, payer, { ...input, calendar_billing: false });
  return { ...quote, amount_paid: 0, needs_payment_method: quote.amount_due === 0 };
}

/** What the buyer would pay: from the invoice once there is one, and until then by the code that will issue it. */
export async function quoteCheckout(
  ctx: Context,
  session: Quotable,
  buyer: Customer,
): Promise<CheckoutQuote> {
  const { purchase, currency, invoiceId } = session;
  if (invoiceId) return quoteInvoice(ctx, invoiceId);
  if (isNativePurchase(purchase)) return quoteNative(ctx, buyer, purchase);
  switch (purchase.kind) {
    case 'plan':
      return { amount_paid: 0, ...(await previewStart(ctx, buyer, toStartInput(purchase))) };
    case 'amount':
      return quoteAmount(ctx, buyer, toSale(purchase, currency));
    default:
      return { ...ONE_OFF, ...emptyQuote(currency), needs_payment_method: true };
  }
}
