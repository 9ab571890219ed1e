// What the holder of a checkout's or an invoice's link can do. The link says which one, so no input names it.
import { eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { type CheckoutSession, checkoutSessions } from '@/db/schema/checkout';
import type { Invoice } from '@/db/schema/invoices';
import { TRANSFER_METHODS } from '@/db/schema/payments';
import { countAttempt } from '@/lib/auth/attempts';
import { announceTransfer } from '@/lib/collection/transfers';
import { amountField } from '@/lib/core/fields';
import { addMilliseconds, HOUR_MS } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { assertInvoiceStatus, lockInvoice, requireInvoice } from '@/lib/invoices/find';
import { paymentUrl, presentInvoice } from '@/lib/invoices/present';
import { inSnapshot, inTransaction, type TransactionContext } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { findRow } from '@/lib/operation/rows';
import { insertSession } from './create';
import { requireSession } from './find';
import { buyerInput, choicesInput, orderInput, withChoices } from './order';
import { nextPageSchema, orderAndPay, refreshSession, reopenOrder } from './pay';
import {
  checkoutPageSchema,
  payerFields,
  payerInvoiceSchema,
  presentCheckoutPage,
  presentToPayer,
} from './payer-views';
import { openedId } from './payers';
import { buyerOf, checkoutQuoteSchema, quoteCheckout } from './quote';
import { type Routable, routeCheckout, taxedFor } from './route';
import { DEFAULT_LIFE_SECONDS } from './schemas';

const MAX_CODE_TRIES = 60;

const look = { method: 'GET', permission: 'pay:write', input: z.strictObject({}) } as const;
const act = { kind: 'workflow', method: 'POST', permission: 'pay:write' } as const;

async function limitCodeTries(sessionId: string, code: string | null | undefined): Promise<void> {
  if (code) await countAttempt([{ key: `promotion_code:${sessionId}`, max: MAX_CODE_TRIES }]);
}

export const getCheckoutPage = defineOperation({
  ...look,
  kind: 'read',
  name: 'pay.get_checkout',
  summary: 'Get the checkout as its buyer sees it',
  path: '/pay/checkout',
  output: checkoutPageSchema,
  run: async (ctx) => presentCheckoutPage(ctx, await requireSession(ctx, openedId(ctx))),
});

export const quoteOrder = defineOperation({
  ...look,
  kind: 'workflow',
  name: 'pay.quote',
  summary: "Price the checkout with the buyer's choices and address",
  path: '/pay/checkout/quote',
  input: choicesInput.extend({
    buyer: buyerInput.pick({ address: true, tax_ids: true, timezone: true }).optional(),
  }),
  output: checkoutQuoteSchema,
  async run(ctx, { buyer: typed, ...choices }) {
    await limitCodeTries(openedId(ctx), choices.promotion_code);
    return inSnapshot(ctx, async (tx) => {
      const stored = await requireSession(tx, openedId(tx));
      const session = { ...stored, purchase: withChoices(stored.purchase, choices) };
      const known = await buyerOf(tx, session);
      const { address = {}, tax_ids: taxIds = [], timezone = known.timezone } = typed ?? {};
      const buyer = session.newCustomer ? { ...known, address, taxIds, timezone } : known;
      return quoteCheckout(tx, session, taxedFor(await routeCheckout(tx, session, buyer), buyer));
    });
  },
});

export const order = defineOperation({
  ...act,
  name: 'pay.order',
  summary: 'Place the order, and go on to pay for it',
  path: '/pay/checkout/order',
  movesMoney: true,
  secretFields: ['buyer'],
  input: orderInput,
  output: nextPageSchema,
  async run(ctx, input) {
    await limitCodeTries(openedId(ctx), input.promotion_code);
    return { url: await orderAndPay(ctx, openedId(ctx), input) };
  },
});

export const changeOrder = defineOperation({
  ...act,
  name: 'pay.reopen_order',
  summary: 'Take back an unpaid order, to change it',
  path: '/pay/checkout/reopen',
  input: z.strictObject({}),
  output: z.object({}),
  async run(ctx) {
    await reopenOrder(ctx, openedId(ctx));
    return {};
  },
});

export const getProgress = defineOperation({
  ...look,
  kind: 'workflow',
  name: 'pay.get_progress',
  summary: 'Ask the provider how the checkout stands',
  path: '/pay/checkout/progress',
  output: checkoutPageSchema.pick({
    stage: true,
    awaiting: true,
    declined: true,
    quote: true,
    presentation: true,
  }),
  run: async (ctx) => presentCheckoutPage(ctx, await refreshSession(ctx, openedId(ctx))),
});

function toRoutable({ id: invoiceId, customerId, currency }: Invoice): Routable {
  return {
    purchase: { kind: 'invoice' },
    invoiceId,
    customerId,
    currency,
    provider: null,
    style: null,
    capture: true,
  };
}

export const getInvoicePage = defineOperation({
  ...look,
  kind: 'read',
  name: 'pay.get_invoice',
  summary: 'Get the invoice as its payer sees it',
  path: '/pay/invoice',
  output: z.object({ ...payerFields, invoice: payerInvoiceSchema, locale: z.string(), timezone: z.string() }),
  async run(ctx) {
    const invoice = await requireInvoice(ctx, openedId(ctx));
    const customer = await ownerOf(ctx, invoice);
    const { locale, timezone } = customer;
    const payer = await presentToPayer(ctx, toRoutable(invoice), customer);
    return { ...payer, locale, timezone, invoice: await presentInvoice(ctx, invoice) };
  },
});

/** The checkout that an earlier click began, while it has time left, or a new one. */
async function sessionForInvoice(ctx: TransactionContext): Promise<CheckoutSession> {
  const invoice = await lockInvoice(ctx, openedId(ctx));
  assertInvoiceStatus(invoice, ['open', 'uncollectible'], 'paid');
  const { customerId, invoiceId, source, status, expiresAt } = checkoutSessions;
  const ofInvoice = [
    eq(customerId, invoice.customerId),
    eq(invoiceId, invoice.id),
    eq(source, 'invoice_page'),
  ];
  const usable = [eq(status, 'open'), gt(expiresAt, addMilliseconds(ctx.now, HOUR_MS))];
  const url = paymentUrl(invoice);
  const details = { source: 'invoice_page', successUrl: url, cancelUrl: url } as const;
  const begun = await findRow(ctx, checkoutSessions, ...ofInvoice, ...usable);
  return begun ?? insertSession(ctx, toRoutable(invoice), DEFAULT_LIFE_SECONDS, details);
}

export const payInvoice = defineOperation({
  ...act,
  name: 'pay.pay_invoice',
  summary: 'Go on to pay the invoice online',
  path: '/pay/invoice/pay',
  movesMoney: true,
  input: z.strictObject({ expected_amount_due: amountField }),
  output: nextPageSchema,
  async run(ctx, input) {
    const session = await inTransaction(ctx, sessionForInvoice);
    return { url: await orderAndPay(ctx, session.id, { ...input, method: 'online' }) };
  },
});

export const announceInvoiceTransfer = defineOperation({
  ...act,
  kind: 'write',
  name: 'pay.announce_transfer',
  summary: 'Say that a transfer for the invoice has been sent',
  path: '/pay/invoice/transfer',
  input: z.strictObject({ method: z.enum(TRANSFER_METHODS) }),
  output: z.object({ id: z.string() }),
  run: async (ctx, { method }) => announceTransfer(ctx, await lockInvoice(ctx, openedId(ctx)), method),
});
