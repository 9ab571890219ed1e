import { createHmac } from 'node:crypto';
import { equalInConstantTime } from '@/lib/core/crypto';
import { MINUTE_MS, SECOND_MS } from '@/lib/core/time';

const TOLERANCE_MS = 5 * MINUTE_MS;

export function hmac(key: string | Uint8Array, ...parts: (string | Uint8Array)[]): Buffer {
  const digest = createHmac('sha256', key);
  for (const part of parts) digest.update(part);
  return digest.digest();
}

export function isRecent(epochSeconds: string | null | undefined, now: Date): boolean {
  if (!epochSeconds || !/^\d{1,12}$/.test(epochSeconds)) return false;
  return Math.abs(now.getTime() - Number(epochSeconds) * SECOND_MS) <= TOLERANCE_MS;
}

/** How a header such as `t=1800000000,v1=9f…` is written, and what joins the time to the body when signing. */
export interface SignatureScheme {
  separator: string;
  timeKey: string;
  signatureKey: string;
  joiner: string;
}

const COMMON_SCHEME: SignatureScheme = { separator: ',', timeKey: 't', signatureKey: 'v1', joiner: '.' };

/** Any one signature may match: a provider sends two while its secret is being changed. */
export function hasTimedSignature(
  { header, body, secret, now }: { header: string | null; body: Uint8Array; secret?: string; now: Date },
  { separator, timeKey, signatureKey, joiner } = COMMON_SCHEME,
): boolean {
  if (!header || !secret) return false;
  const pairs = header.split(separator).map((pair) => pair.trim().split('='));
  const time = pairs.find(([key]) => key === timeKey)?.[1];
  if (!isRecent(time, now)) return false;
  const expected = hmac(secret, `${time}${joiner}`, body).toString('hex');
  return pairs.some(([key, value]) => key === signatureKey && equalInConstantTime(value ?? '', expected));
}

/** Undefined for a body that is not JSON. Fields named in `secrets` are dropped, at any depth. */
export function readJson(body: Uint8Array | string, secrets: string[] = []): unknown {
  const text = typeof body === 'string' ? body : new TextDecoder().decode(body);
  try {
    return JSON.parse(text, (key, value: unknown) => (secrets.includes(key) ? undefined : value));
  } catch {
    return undefined;
  }
}
