import { BillwrightError } from './errors.js';

type Bytes = Uint8Array<ArrayBuffer>;

export const utf8 = (text: string): Bytes => new TextEncoder().encode(text);

export function invalidSignature(message: string, fix: string): BillwrightError {
  return new BillwrightError('invalid_signature', message, { fix });
}

/** Whether any of the signatures is the text's HMAC-SHA256. The platform compares in constant time. */
export async function isSigned(secret: Bytes, text: string, signatures: Bytes[]): Promise<boolean> {
  const key = await crypto.subtle.importKey('raw', secret, { name: 'HMAC', hash: 'SHA-256' }, false, [
    'verify',
  ]);
  const signed = utf8(text);
  const results = await Promise.all(
    signatures.map((signature) => crypto.subtle.verify('HMAC', key, signature, signed)),
  );
  return results.includes(true);
}

export function isRecent(unixSeconds: string, maxAgeSeconds: number): boolean {
  return Math.abs(Date.now() / 1000 - Number(unixSeconds)) <= maxAgeSeconds;
}
