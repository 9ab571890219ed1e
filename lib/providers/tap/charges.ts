// A charge is both the checkout and its payment. An authorisation is captured by a charge of its own, but its id
// stays the payment's reference.
import { z } from 'zod';
import { type JsonApi, path } from '../http';
import type { CheckoutState, PaymentState, SavedMethod } from '../types';
import { fromTapMoney, listAll } from './api';

const known = z.object({ id: z.string().optional() }).optional();

export const chargeSchema = z.object({
  id: z.string(),
  status: z.string(),
  amount: z.number(),
  currency: z.string(),
  response: z.object({ code: z.string(), message: z.string() }).optional(),
  transaction: z.object({ url: z.string().optional() }).optional(),
  reference: z.object({ transaction: z.string().optional() }).optional(),
  card: z.object({ id: z.string(), brand: z.string(), last_four: z.string() }).partial().optional(),
  customer: known,
  source: known,
  payment_agreement: known,
});
export type Charge = z.output<typeof chargeSchema>;

const STATUSES: Record<string, PaymentState['status']> = {
  CAPTURED: 'succeeded',
  AUTHORIZED: 'authorized',
  INITIATED: 'requires_action',
};
const FAILURES = ['ABANDONED', 'CANCELLED', 'DECLINED', 'FAILED', 'RESTRICTED', 'TIMEDOUT', 'VOID'];

export function isAuthorization(id: string | undefined): id is `auth_${string}` {
  return id?.startsWith('auth_') ?? false;
}

export function referenceOf({ id, source }: Pick<Charge, 'id' | 'source'>): string {
  return isAuthorization(source?.id) ? source.id : id;
}

export function getObject(api: JsonApi, id: string): Promise<Charge> {
  return api.get(isAuthorization(id) ? path`/authorize/${id}` : path`/charges/${id}`, chargeSchema);
}

/** Only CAPTURED is paid, and UNKNOWN is still to be decided. */
export function toPaymentState(charge: Charge): PaymentState {
  const payment = { reference: referenceOf(charge), ...fromTapMoney(charge) };
  if (!FAILURES.includes(charge.status))
    return { ...payment, status: STATUSES[charge.status] ?? 'processing' };
  const code = charge.status.toLowerCase();
  return {
    ...payment,
    status: 'failed',
    failure: { code, message: charge.response?.message ?? `Tap reports the payment as ${code}.` },
  };
}

export function chargesOf(api: JsonApi, customer: string | undefined): Promise<Charge[]> {
  if (!customer) throw new Error('Tap named no customer for this payment.');
  return listAll(api, 'charges', { customers: [customer] }, chargeSchema);
}

/** The charge that holds the money, or the authorisation until there is one. */
export async function getCharge(api: JsonApi, reference: string): Promise<Charge> {
  const object = await getObject(api, reference);
  if (!isAuthorization(reference) || object.status !== 'CAPTURED') return object;
  const charges = await chargesOf(api, object.customer?.id);
  const capture = charges.find(({ source, status }) => source?.id === reference && status === 'CAPTURED');
  if (!capture) throw new Error('Tap does not list the charge that captured this authorisation.');
  return capture;
}

function savedMethodOf({ card, customer, payment_agreement: agreement }: Charge): SavedMethod | undefined {
  if (!card?.id || !customer?.id || !agreement?.id) return undefined;
  const details = { agreement: agreement.id };
  return {
    token: card.id,
    customerReference: customer.id,
    details,
    brand: card.brand,
    last4: card.last_four,
  };
}

export async function getCheckout(api: JsonApi, reference: string): Promise<CheckoutState> {
  const charge = await getCharge(api, reference);
  if (charge.status === 'ABANDONED') return { status: 'expired' };
  const payment = toPaymentState(charge);
  if (payment.status === 'requires_action') return { status: 'open' };
  if (payment.status === 'failed') return { status: 'failed', payment };
  return { status: 'complete', payment, savedMethod: savedMethodOf(charge) };
}
