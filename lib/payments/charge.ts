// The calls to a provider for a charge made with nobody present. Nothing here writes.
import { type Payment, paymentMethods } from '@/db/schema/payments';
import { appUrl } from '@/lib/core/config';
import { logger } from '@/lib/core/logger';
import { ownerOf } from '@/lib/customers/find';
import { requireInvoice } from '@/lib/invoices/find';
import { paymentUrl } from '@/lib/invoices/present';
import type { WorkflowContext } from '@/lib/operation/context';
import { requireRow } from '@/lib/operation/rows';
import { isProviderRefusal } from '@/lib/providers/refusal';
import type { ChargeRequest, PaymentState } from '@/lib/providers/types';
import { type OpenProvider, openProvider, toBuyer, unsupported } from './connections';
import { toSavedMethod } from './methods';

/** `no_answer` is worth asking again. `undecidable` is not: the provider has no way to tell. */
export type ChargeAnswer = PaymentState | 'no_answer' | 'undecidable';

async function toChargeRequest(ctx: WorkflowContext, payment: Payment): Promise<ChargeRequest> {
  const [customer, invoice, method] = await Promise.all([
    ownerOf(ctx, payment),
    requireInvoice(ctx, payment.invoiceId),
    requireRow(ctx, paymentMethods, payment.paymentMethodId ?? '', 'payment method'),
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
    const { amount, currency } = request;
    return {
      status: 'failed',
      reference: null,
      amount,
      currency,
      failure: { code: 'refused', message: error.message },
    };
  }
}

async function orNoAnswer(payment: Payment, ask: () => Promise<ChargeAnswer>): Promise<ChargeAnswer> {
  try {
    return await ask();
  } catch (error) {
    logger().warn({ err: error, payment: payment.id }, 'The provider gave no answer about a payment');
    return 'no_answer';
  }
}

/** Sends a charge for the first time. */
export function sendCharge(ctx: WorkflowContext, payment: Payment): Promise<ChargeAnswer> {
  return orNoAnswer(payment, async () =>
    send(await openProvider(ctx, payment.provider), await toChargeRequest(ctx, payment)),
  );
}

/** Asks what became of a payment. A charge is sent again only if the provider is sure that it never had it. */
export function lookUpPayment(ctx: WorkflowContext, payment: Payment): Promise<ChargeAnswer> {
  return orNoAnswer(payment, async () => {
    const provider = await openProvider(ctx, payment.provider);
    const { client } = provider;
    if (payment.providerReference && client.getPayment) return client.getPayment(payment.providerReference);

    const request = await toChargeRequest(ctx, payment);
    const found = (await client.findCharge?.(request)) ?? 'unknown';
    if (found === 'absent') return send(provider, request);
    return found === 'unknown' ? 'undecidable' : found;
  });
}
