import { BillwrightError } from './errors.js';
import { invalidSignature, isRecent, isSigned, utf8 } from './signature.js';

const DEFAULT_MAX_AGE_SECONDS = 600;

export interface CheckoutReturn {
  /** The whole public address that the browser came back to. */
  url: string | URL;
  /** From `checkoutSecret.get()`. */
  secret: string | undefined;
  /** So that a sandbox's checkout cannot pass for a real one. */
  mode: 'live' | 'sandbox';
  /** The default is ten minutes. */
  maxAgeSeconds?: number;
}

function fromHex(text: string): Uint8Array<ArrayBuffer> {
  const pairs = /^[0-9a-f]{64}$/.test(text) ? text.match(/../g) : null;
  return Uint8Array.from(pairs ?? [], (pair) => parseInt(pair, 16));
}

/** The session and its status, if Billwright sent the browser to exactly this address. Otherwise it throws. */
export async function verifyCheckoutReturn(
  returned: CheckoutReturn,
): Promise<{ session: string; status: string }> {
  if (!returned.secret) {
    throw new BillwrightError('invalid_key', 'There is no checkout secret.', {
      fix: 'Get it with checkoutSecret.get().',
    });
  }
  const { origin, pathname, searchParams: query } = new URL(returned.url);
  const field = (name: string): string => query.get(`checkout_${name}`) ?? '';
  const signature = fromHex(field('signature'));
  query.delete('checkout_signature');
  query.sort();

  if (!(await isSigned(utf8(returned.secret), `${origin}${pathname}?${query}`, [signature]))) {
    throw invalidSignature(
      'The signature does not match this address.',
      'Pass the whole address, with its public origin.',
    );
  }
  if (field('mode') !== returned.mode) {
    throw invalidSignature(
      `The checkout was in ${field('mode')} mode, not ${returned.mode}.`,
      'Use the secret and mode of one environment.',
    );
  }
  if (!isRecent(field('time'), returned.maxAgeSeconds ?? DEFAULT_MAX_AGE_SECONDS)) {
    throw invalidSignature('The return is too old.', 'Fetch the checkout session to learn its status.');
  }
  return { session: field('session'), status: field('status') };
}
