// What a payer's page shows. None of the operator's private labels are in it.
import { z } from 'zod';
import type { CheckoutSession, PlanPurchase } from '@/db/schema/checkout';
import type { Customer } from '@/db/schema/customers';
import { TRANSFER_METHODS } from '@/db/schema/payments';
import type { Seller } from '@/db/schema/sellers';
import { findAwaitedTransfer } from '@/lib/collection/transfers';
import { isAppError } from '@/lib/core/errors';
import { customerSchema, presentCustomer } from '@/lib/customers/schemas';
import { requireInvoice } from '@/lib/invoices/find';
import { presentInvoice } from '@/lib/invoices/present';
import { buyersInvoiceSchema } from '@/lib/invoices/schemas';
import type { Context } from '@/lib/operation/context';
import { hasPaymentInFlight } from '@/lib/payments/find';
import { bankDetailsField } from '@/lib/sellers/bank-details';
import { requireSeller } from '@/lib/sellers/find';
import { listOffers, type Offer, offerSchema } from '@/lib/subscriptions/offers';
import { attemptsOf, isOffered } from './find';
import { buyerOf, type CheckoutQuote, checkoutQuoteSchema, quoteCheckout } from './quote';
import { type Routable, routeCheckout, taxedFor, transfersFor } from './route';
import { purchaseKindField, statusOf } from './schemas';

export const presentationSchema = z.discriminatedUnion('style', [
  z.object({ style: z.literal('redirect'), url: z.string() }),
  z.object({
    style: z.literal('embedded'),
    widget: z.string(),
    scriptUrl: z.string(),
    options: z.record(z.string(), z.string()),
  }),
  z.object({
    style: z.literal('instructions'),
    fields: z.array(z.object({ label: z.string(), value: z.string() })),
    url: z.string().optional(),
  }),
]);

export const payerFields = {
  brand: z.object({
    name: z.string(),
    color: z.string(),
    logo: z.string().nullable(),
    email: z.string().nullable(),
  }),
  bank_details: bankDetailsField,
  online: z.boolean().describe('Whether a provider can take it.'),
  transfer_methods: z.array(z.enum(TRANSFER_METHODS)),
  awaiting: z.enum(['provider', 'transfer']).nullable().describe('Whose confirmation a payment waits for.'),
};

export type PayerView = z.output<z.ZodObject<typeof payerFields>>;

export const payerInvoiceSchema = buyersInvoiceSchema;
export const buyerSchema = customerSchema.pick({
  name: true,
  email: true,
  address: true,
  tax_ids: true,
  locale: true,
  timezone: true,
});

export function toBrand({ name, brandColor: color, logo, email }: Seller): PayerView['brand'] {
  return { name, color, logo, email };
}

async function awaitedFrom(ctx: Context, invoiceId: string | null): Promise<PayerView['awaiting']> {
  if (!invoiceId || !(await hasPaymentInFlight(ctx, invoiceId))) return null;
  return (await findAwaitedTransfer(ctx, invoiceId)) ? 'transfer' : 'provider';
}

export async function presentToPayer(ctx: Context, session: Routable, buyer: Customer): Promise<PayerView> {
  const invoice = session.invoiceId ? await requireInvoice(ctx, session.invoiceId) : null;
  const seller = await requireSeller(ctx, invoice?.sellerId ?? buyer.sellerId);
  const { refusal } = await routeCheckout(ctx, session, buyer, { amount: invoice?.amountDue });
  return {
    brand: toBrand(seller),
    bank_details: seller.bankDetails,
    online: refusal === null,
    transfer_methods: await transfersFor(ctx, session, buyer),
    awaiting: await awaitedFrom(ctx, session.invoiceId),
  };
}

export const checkoutPageSchema = z.object({
  ...payerFields,
  stage: z.enum(['order', 'pay', 'succeeded', 'closed']),
  kind: purchaseKindField,
  new_customer: z.boolean(),
  buyer: buyerSchema.nullable(),
  plan: offerSchema.nullable(),
  adjustable: offerSchema.shape.quantities,
  quantities: z.record(z.string(), z.string()),
  allow_promotion_codes: z.boolean(),
  promotion_code: z.string().nullable(),
  quote: checkoutQuoteSchema.nullable().describe('Null where it can no longer be priced as it stands.'),
  invoice: payerInvoiceSchema.nullable(),
  presentation: presentationSchema.nullable(),
  authorize_only: z.boolean(),
  declined: z.boolean(),
  cancel_url: z.string().nullable(),
  success_url: z.string().nullable(),
});

export type CheckoutPage = z.output<typeof checkoutPageSchema>;

function stageOf(ctx: Context, session: CheckoutSession): CheckoutPage['stage'] {
  const status = statusOf(ctx, session);
  if (status === 'open') return session.orderedAt ? 'pay' : 'order';
  return status === 'succeeded' ? status : 'closed';
}

/** The plan first, then its add-ons. */
async function offersOf(ctx: Context, purchase: PlanPurchase, currency: string): Promise<Offer[]> {
  const offers = await listOffers(ctx, { currency, publicOnly: false });
  const keys = [purchase.plan, ...(purchase.addons ?? []).map(({ plan }) => plan)];
  return keys.flatMap((key) => offers.filter((offer) => offer.key === key));
}

async function tryQuote(
  ctx: Context,
  session: CheckoutSession,
  buyer: Customer,
): Promise<CheckoutQuote | null> {
  // Priced afresh, a trial that has begun would show as a second subscription without one.
  if (session.subscriptionId && !session.invoiceId) return null;
  try {
    return await quoteCheckout(ctx, session, taxedFor(await routeCheckout(ctx, session, buyer), buyer));
  } catch (error) {
    if (isAppError(error)) return null;
    throw error;
  }
}

export async function presentCheckoutPage(ctx: Context, session: CheckoutSession): Promise<CheckoutPage> {
  const buyer = await buyerOf(ctx, session);
  const purchase = session.purchase.kind === 'plan' ? session.purchase : null;
  const offers = purchase ? await offersOf(ctx, purchase, session.currency) : [];
  const sold = new Map(offers.flatMap(({ quantities }) => quantities).map((item) => [item.feature, item]));
  const attempt = (await attemptsOf(ctx, session)).findLast(isOffered);
  const stage = stageOf(ctx, session);
  // A link that has done its work may lie in a browser's history, and shows nothing more of its buyer.
  const isOver = stage === 'closed' || stage === 'succeeded';
  const invoice = session.invoiceId && !isOver ? await requireInvoice(ctx, session.invoiceId) : null;
  const { locale, timezone } = buyer;
  const details = isOver
    ? { name: '', email: '', address: {}, tax_ids: [], locale, timezone }
    : presentCustomer(buyer);
  return {
    ...(await presentToPayer(ctx, session, buyer)),
    stage,
    kind: session.purchase.kind,
    new_customer: session.newCustomer,
    buyer: session.customerId ? details : null,
    plan: offers[0] ?? null,
    adjustable: purchase?.adjustable_quantities ? [...sold.values()] : [],
    quantities: purchase?.quantities ?? {},
    allow_promotion_codes: purchase?.allow_promotion_codes ?? false,
    promotion_code: purchase?.promotion_code ?? null,
    quote: stage === 'closed' ? null : await tryQuote(ctx, session, buyer),
    invoice: invoice && (await presentInvoice(ctx, invoice)),
    presentation: presentationSchema.nullable().parse(attempt?.presentation ?? null),
    authorize_only: !session.capture,
    declined: session.failureMessage !== null,
    cancel_url: session.cancelUrl,
    success_url: session.successUrl,
  };
}
