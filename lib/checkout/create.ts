import { eq, isNull, notInArray, or } from 'drizzle-orm';
import { type CheckoutSession, checkoutSessions } from '@/db/schema/checkout';
import type { Customer } from '@/db/schema/customers';
import { subscriptions } from '@/db/schema/subscriptions';
import { requirePlan } from '@/lib/catalog/find';
import { randomToken } from '@/lib/core/crypto';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { addMilliseconds, SECOND_MS, wallClock } from '@/lib/core/time';
import { requireCustomer } from '@/lib/customers/find';
import { assertCurrency } from '@/lib/customers/save';
import { assertInvoiceStatus, findDelinquentInvoice, requireInvoice } from '@/lib/invoices/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { enqueue } from '@/lib/operation/jobs';
import { findRow, insertRow, newRow } from '@/lib/operation/rows';
import { expiryJob } from './expire';
import { assertOneSubject, resolvePurchase } from './purchase';
import { buyerOf, type CheckoutQuote, type Quotable, quoteCheckout } from './quote';
import { type Routable, routeCheckout, taxedFor, transfersFor } from './route';
import type { CheckoutInput } from './schemas';

/** Providers want a currency even to save a method, and a customer may have none yet. */
const CURRENCY_TO_SAVE_IN = 'USD';

async function resolveSubject(ctx: Context, input: CheckoutInput): Promise<Quotable> {
  assertOneSubject(input, ['plan', 'invoice', 'amount', 'lines', 'save_method']);
  const customer = input.customer ? await requireCustomer(ctx, input.customer) : null;
  if (input.invoice) {
    const invoice = await requireInvoice(ctx, input.invoice);
    if (customer && customer.id !== invoice.customerId) {
      throw invalidRequest('customer', `That invoice is not ${customer.name}'s.`, 'Leave customer out.');
    }
    assertInvoiceStatus(invoice, ['open', 'uncollectible'], 'paid');
    const { currency, customerId, id: invoiceId } = invoice;
    return { purchase: { kind: 'invoice' }, currency, customerId, invoiceId };
  }
  if (input.save_method) {
    if (!customer) throw invalidRequest('customer', 'customer is required to save a payment method.');
    const currency = input.currency ?? customer.currency ?? CURRENCY_TO_SAVE_IN;
    return { purchase: { kind: 'save_method' }, currency, customerId: customer.id, invoiceId: null };
  }
  return { ...(await resolvePurchase(ctx, input)), customerId: customer?.id ?? null, invoiceId: null };
}

/** Refuses now what subscribing would refuse, rather than in front of the buyer. */
export async function assertCanSubscribe(ctx: Context, customer: Customer, planKey: string): Promise<void> {
  const { plan } = await requirePlan(ctx, planKey);
  const live = await findRow(
    ctx,
    subscriptions,
    eq(subscriptions.customerId, customer.id),
    eq(subscriptions.group, plan.group),
    notInArray(subscriptions.status, ['canceled']),
    or(notInArray(subscriptions.status, ['incomplete']), isNull(subscriptions.pendingInvoiceId)),
  );
  if (live)
    throw new AppError('subscription_exists', `${customer.name} already has a subscription, ${live.id}.`);
  const unpaid = await findDelinquentInvoice(ctx, customer.id);
  if (unpaid) throw new AppError('unpaid_invoice', `${customer.name} has not paid invoice ${unpaid.number}.`);
}

export interface CheckedCheckout {
  session: Routable;
  quote: CheckoutQuote;
  /** Null where nothing is due and no provider is needed. */
  provider: string | null;
}

/** Checks that a buyer could go through with it, and writes nothing. */
export async function checkCheckout(ctx: Context, session: Routable): Promise<CheckedCheckout> {
  const { purchase } = session;
  const buyer = await buyerOf(ctx, session);
  assertCurrency(buyer, session.currency);
  if (purchase.kind === 'plan') {
    if (!session.capture)
      throw invalidRequest('capture', 'A plan cannot be only authorised.', 'Leave capture out.');
    await assertCanSubscribe(ctx, buyer, purchase.plan);
  }
  const quote = await quoteCheckout(ctx, session, taxedFor(await routeCheckout(ctx, session, buyer), buyer));
  const amount = quote.amount_due;
  const saveOnly = amount === 0 && quote.needs_payment_method;
  const { manifest, refusal } = await routeCheckout(ctx, session, buyer, { amount, saveOnly });
  if (!refusal) return { session, quote, provider: manifest.slug };
  if (amount > 0 && (await transfersFor(ctx, session, buyer)).length > 0)
    return { session, quote, provider: 'manual' };
  if (amount > 0 || saveOnly || session.provider) throw refusal;
  return { session, quote, provider: null };
}

export async function checkInput(ctx: Context, input: CheckoutInput): Promise<CheckedCheckout> {
  const { provider = null, style = null, capture } = input;
  return checkCheckout(ctx, { ...(await resolveSubject(ctx, input)), provider, style, capture });
}

type Details = Pick<CheckoutSession, 'source'> &
  Partial<Pick<CheckoutSession, 'successUrl' | 'cancelUrl' | 'payLinkId' | 'metadata'>>;

export async function insertSession(
  ctx: TransactionContext,
  checked: Routable,
  lifeSeconds: number,
  details: Details,
): Promise<CheckoutSession> {
  const expiresAt = addMilliseconds(ctx.now, lifeSeconds * SECOND_MS);
  const session = await insertRow(ctx, checkoutSessions, {
    ...newRow(ctx, 'cs'),
    ...checked,
    ...details,
    token: randomToken(),
    status: 'open',
    newCustomer: checked.customerId === null,
    expiresAt,
    expiryDueAt: checked.customerId ? expiresAt : null,
  });
  // A link expires in real time too, where a sandbox's clock stands still.
  const runAt = addMilliseconds(wallClock(), lifeSeconds * SECOND_MS);
  await enqueue(ctx, expiryJob, { sessionId: session.id }, { runAt });
  return session;
}

export async function createSession(
  ctx: TransactionContext,
  input: CheckoutInput,
  source: CheckoutSession['source'],
): Promise<CheckoutSession> {
  const { session } = await checkInput(ctx, input);
  const { success_url: successUrl, cancel_url: cancelUrl, metadata } = input;
  return insertSession(ctx, session, input.expires_in, { source, successUrl, cancelUrl, metadata });
}
