import { z } from 'zod';
import { equalInConstantTime } from '@/lib/core/crypto';
import { toMajorUnits, toMinorUnits } from '@/lib/core/money';
import { type JsonApi, unlessMissing } from '../http';
import { hmac, readJson } from '../signatures';
import type { Connection, ProviderEvent } from '../types';
import { getObject, referenceOf } from './charges';

const created = z.union([z.string(), z.number()]).optional();
const objectSchema = z.object({
  id: z.string(),
  amount: z.number().nonnegative().max(1e12),
  currency: z.string(),
  status: z.string(),
  reference: z.object({ gateway: z.string().nullish(), payment: z.string().nullish() }).optional(),
  transaction: z.object({ created }).optional(),
  created,
  charge_id: z.string().optional(),
  customer_initiated: z.boolean().optional(),
  source: z.object({ id: z.string().optional() }).optional(),
});
type TapObject = z.output<typeof objectSchema>;

/** Tap signs these seven values, and not the body. */
function signedText({
  id,
  amount,
  currency,
  status,
  reference,
  transaction,
  created: ownTime,
}: TapObject): string {
  const values = {
    id,
    amount: toMajorUnits(toMinorUnits(String(amount), currency), currency),
    currency,
    gateway_reference: reference?.gateway,
    payment_reference: reference?.payment,
    status,
    created: transaction?.created ?? ownTime,
  };
  return Object.entries(values)
    .map(([label, value]) => `x_${label}${value ?? ''}`)
    .join('');
}

async function subjectOf(api: JsonApi, object: TapObject): Promise<ProviderEvent['subject']> {
  if (object.charge_id) {
    const charge = await unlessMissing(getObject(api, object.charge_id));
    return charge && { kind: 'payment', reference: referenceOf(charge) };
  }
  const reference = referenceOf(object);
  const isCheckout = reference === object.id && object.customer_initiated !== false;
  return { kind: isCheckout ? 'checkout' : 'payment', reference };
}

export async function verifyWebhook(
  api: JsonApi,
  { settings }: Connection,
  body: Uint8Array,
  headers: Headers,
): Promise<ProviderEvent | null> {
  const payload = readJson(body);
  const object = objectSchema.safeParse(payload).data;
  if (!object || !settings.secret_key) return null;
  const expected = hmac(settings.secret_key, signedText(object)).toString('hex');
  if (!equalInConstantTime(headers.get('hashstring') ?? '', expected)) return null;
  const type = `${object.charge_id ? 'refund' : 'charge'}.${object.status.toLowerCase()}`;
  return { id: `${object.id}:${object.status}`, type, subject: await subjectOf(api, object), payload };
}
