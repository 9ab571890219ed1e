// The calls to a provider for a charge made with nobody present. Nothing here writes.
import { type Payment, type PaymentMethod, paymentMethods } from '@/db/schema/payments';
import { appUrl } from '@/lib/core/config';
import { logger } from '@/lib/core/logger';
import { ownerOf } from '@/lib/customers/find';
import { requireInvoice } from '@/lib/invoices/find';
import { paymentUrl } from '@/lib/invoices/present';
import type { WorkflowContext } from '@/lib/operation/context';
import { requireRow } from '@/lib/operation/rows';
import { isProviderRefusal } from '@/lib/providers/refusal';
import { declined } from '@/lib/providers/resend';
import type { ChargeRequest, PaymentState } from '@/lib/providers/types';
import { type OpenProvider, openProvider, toBuyer, unsupported } from './connections';
import { requirePayment } from './find';
import { toSavedMethod } from './methods';
import { isDisconnection } from './silence';

/** `no_answer` is worth asking again. `undecidable` is not: the provider has no way to tell, or is not connected. */
export type ChargeAnswer = PaymentState | 'no_answer' | 'undecidable';

/** The failure code of a charge that we gave up before its provider had it. It says nothing about the customer. */
export const NOT_SENT = 'not_sent';

function methodOf(ctx: WorkflowContext, payment: Payment): Promise<PaymentMethod> {
  return requireRow(ctx, paymentMethods, payment.paymentMethodId ?? '', 'payment method');
}

async function toChargeRequest(ctx: WorkflowContext, payment: Payment): Promise<ChargeRequest> {
  const [customer, invoice, method] = await Promise.all([
    ownerOf(ctx, payment),
    requireInvoice(ctx, payment.invoiceId),
    methodOf(ctx, payment),
  ]);
  return {
    paymentId: payment.id,
    amount: payment.amount,
    currency: payment.currency,
    description: `Invoice ${invoice.number}`,
    buyer: await toBuyer(ctx, customer, payment.provider),
    method: toSavedMethod(method),
    capture: true,
    startedAt: payment.startedAt,
    returnUrl: paymentUrl(invoice) ?? appUrl(),
  };
}

async function send({ manifest, client }: OpenProvider, request: ChargeRequest): Promise<PaymentState> {
  if (!client.charge) throw unsupported(manifest, 'charge a saved method');
  try {
    return await client.charge(request);
  } catch (error) {
    // Bad credentials are the operator's trouble, and must not make a customer past due.
    if (!isProviderRefusal(error) || error.kind === 'credentials') throw error;
    return declined(request, 'refused', error.message);
  }
}

async function orNoAnswer(payment: Payment, ask: () => Promise<ChargeAnswer>): Promise<ChargeAnswer> {
  try {
    return await ask();
  } catch (error) {
    logger().warn({ err: error, payment: payment.id }, 'The provider gave no answer about a payment');
    return isDisconnection(error) ? 'undecidable' : 'no_answer';
  }
}

/** Sends a charge for the first time. */
export function sendCharge(ctx: WorkflowContext, payment: Payment): Promise<ChargeAnswer> {
  return orNoAnswer(payment, async () =>
    send(await openProvider(ctx, payment.provider), await toChargeRequest(ctx, payment)),
  );
}

/** Why a charge that was begun some time ago must no longer be made, or null if it is still wanted. */
async function reasonToAbandon(ctx: WorkflowContext, { id }: Payment): Promise<string | null> {
  const payment = await requirePayment(ctx, id);
  const [invoice, method] = await Promise.all([
    requireInvoice(ctx, payment.invoiceId),
    methodOf(ctx, payment),
  ]);
  if (payment.status !== 'processing') return 'It was decided before it could be sent.';
  if (method.removedAt) return 'Its payment method was removed before it could be sent.';
  const isLessDue = invoice.amountDue < (payment.dueAtStart ?? payment.amount);
  return isLessDue ? 'Its invoice was paid or credited before it could be sent.' : null;
}

/**
 * Asks what became of a payment. A charge is sent again only if the provider is sure that it never had it, and it
 * is still wanted.
 */
export function lookUpPayment(ctx: WorkflowContext, payment: Payment): Promise<ChargeAnswer> {
  return orNoAnswer(payment, async () => {
    const provider = await openProvider(ctx, payment.provider);
    const { client } = provider;
    if (payment.providerReference && client.getPayment) return client.getPayment(payment.providerReference);

    const request = await toChargeRequest(ctx, payment);
    const lookOnly = (await reasonToAbandon(ctx, payment)) !== null;
    const found = (await client.findCharge?.({ ...request, lookOnly })) ?? 'unknown';
    if (found !== 'absent') return found === 'unknown' ? 'undecidable' : found;

    // Read again, since the search may have taken a while.
    const reason = await reasonToAbandon(ctx, payment);
    return reason ? declined(request, NOT_SENT, reason) : send(provider, request);
  });
}
