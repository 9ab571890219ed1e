// Placing an order fixes who is buying and what they owe. Taking the money comes after, in `attempts.ts`.
import { z } from 'zod';
import { type CheckoutSession, checkoutSessions, type Purchase } from '@/db/schema/checkout';
import type { Customer } from '@/db/schema/customers';
import type { Invoice } from '@/db/schema/invoices';
import { TRANSFER_METHODS } from '@/db/schema/payments';
import { holdCollection } from '@/lib/collection/collect';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { amountField, referenceField, timeZoneField } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { ownerOf } from '@/lib/customers/find';
import { editCustomer, insertCustomer } from '@/lib/customers/save';
import { billingDetailsFields } from '@/lib/customers/schemas';
import { issueInvoice } from '@/lib/invoices/issue';
import type { TransactionContext } from '@/lib/operation/context';
import { updateRow } from '@/lib/operation/rows';
import { findChargeableMethod } from '@/lib/payments/methods';
import { choiceFields } from '@/lib/subscriptions/schemas';
import { startSubscription } from '@/lib/subscriptions/start';
import { closeSession } from './close';
import { assertCanSubscribe } from './create';
import { isNativePurchase } from './purchase';
import { type CheckoutQuote, quoteCheckout, toSale, toStartInput } from './quote';
import { routeCheckout, taxedFor, transfersFor } from './route';

/** Far below the largest amount, so that a buyer's own quantities cannot overflow the operator's totals. */
const LARGEST_CHOSEN_AMOUNT = 10 ** 12;

export const buyerInput = z.strictObject({ ...billingDetailsFields, timezone: timeZoneField.optional() });

export const choicesInput = z.strictObject({
  quantities: choiceFields.quantities,
  promotion_code: referenceField.nullish(),
});

export const orderInput = choicesInput.extend({
  buyer: buyerInput.optional(),
  method: z.enum(['online', ...TRANSFER_METHODS]).default('online'),
  expected_amount_due: amountField.describe('What the buyer was shown. They are never asked for more.'),
});

/** A purchase with the buyer's own choices, as far as it leaves them any. */
export function withChoices(purchase: Purchase, choices: z.output<typeof choicesInput>): Purchase {
  if (purchase.kind !== 'plan') return purchase;
  const { quantities, promotion_code: code } = choices;
  return {
    ...purchase,
    ...(purchase.adjustable_quantities && { quantities: { ...purchase.quantities, ...quantities } }),
    ...(purchase.allow_promotion_codes && code !== undefined && { promotion_code: code ?? undefined }),
  };
}

/** Never looks anyone up by what was typed: a stranger's details only ever make a new customer. */
async function saveBuyer(
  ctx: TransactionContext,
  { customerId, newCustomer }: CheckoutSession,
  details: z.output<typeof buyerInput> | undefined,
): Promise<Customer> {
  if (!customerId) {
    if (!details) throw invalidRequest('buyer', 'buyer is required.');
    return insertCustomer(ctx, details);
  }
  const customer = await ownerOf(ctx, { customerId });
  return newCustomer && details ? editCustomer(ctx, customer, details) : customer;
}

/** Creates what the session sells, for a locked customer. What it bills is left for the buyer to pay. */
export async function fulfil(
  ctx: TransactionContext,
  session: CheckoutSession,
  buyer: Customer,
): Promise<CheckoutSession> {
  const { purchase, currency, metadata, provider } = session;
  let invoice: Invoice | null = null;
  let subscriptionId: string | null = null;
  if (purchase.kind === 'plan') {
    const started = await startSubscription(ctx, buyer, { ...toStartInput(purchase), provider, metadata });
    [invoice, subscriptionId] = [started.invoice, started.subscription.id];
  } else if (purchase.kind === 'amount') {
    const terms = { reason: 'checkout', collection: 'automatic', provisional: true, metadata } as const;
    invoice = await issueInvoice(ctx, buyer, toSale(purchase, currency), terms);
  }
  const updated = await updateRow(ctx, checkoutSessions, session.id, {
    invoiceId: invoice?.id,
    subscriptionId,
  });
  if (invoice?.status !== 'open') return closeSession(ctx, updated, 'succeeded');
  await holdCollection(ctx, invoice);
  return updated;
}

/** A plan with nothing due today begins only once its renewals can be charged, unless its trial needs no card. */
async function waitsForMethod(
  ctx: TransactionContext,
  session: CheckoutSession,
  buyer: Customer,
  quote: CheckoutQuote,
): Promise<boolean> {
  if (quote.amount_due > 0 || (await findChargeableMethod(ctx, buyer.id))) return false;
  const { refusal } = await routeCheckout(ctx, session, buyer, { saveOnly: true });
  if (refusal && quote.needs_payment_method) throw refusal;
  const billsLater = quote.trial_end === null && (quote.renewal?.total ?? 0) > 0;
  return quote.needs_payment_method || (billsLater && !refusal);
}

/** Places a locked, open session's order. It may succeed at once, when there is nothing to pay or save. */
export async function placeOrder(
  ctx: TransactionContext,
  open: CheckoutSession,
  order: z.output<typeof orderInput>,
): Promise<CheckoutSession> {
  const customer = await saveBuyer(ctx, open, order.buyer);
  const session = await updateRow(ctx, checkoutSessions, open.id, {
    customerId: customer.id,
    purchase: withChoices(open.purchase, order),
    orderedAt: ctx.now,
    expiryDueAt: open.expiresAt,
  });
  const { purchase } = session;
  const buyer = taxedFor(await routeCheckout(ctx, session, customer), customer);
  if (order.method !== 'online' && !(await transfersFor(ctx, session, customer)).includes(order.method)) {
    throw invalidRequest(
      'method',
      'This checkout cannot be paid that way.',
      'Choose a way that the page offers.',
    );
  }
  if (purchase.kind === 'plan') await assertCanSubscribe(ctx, buyer, purchase.plan);
  const quote = await quoteCheckout(ctx, session, buyer);
  const isChosen = purchase.kind === 'plan' && purchase.adjustable_quantities;
  if (isChosen && Math.max(quote.amount_due, quote.renewal?.total ?? 0) > LARGEST_CHOSEN_AMOUNT)
    throw invalidRequest(
      'quantities',
      'This order is too large for a checkout.',
      'Choose a smaller quantity.',
    );
  if (quote.amount_due > order.expected_amount_due) {
    throw new AppError(
      'price_changed',
      `The amount due is now ${formatMoney(quote.amount_due, quote.currency)}.`,
    );
  }

  if (purchase.kind === 'invoice' || purchase.kind === 'save_method' || isNativePurchase(purchase))
    return session;
  if (purchase.kind === 'plan' && (await waitsForMethod(ctx, session, buyer, quote))) return session;
  const { refusal } = await routeCheckout(ctx, session, customer, { amount: quote.amount_due });
  if (refusal && quote.amount_due > 0 && order.method === 'online') throw refusal;
  return fulfil(ctx, session, buyer);
}
