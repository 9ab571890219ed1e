import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import pLimit from 'p-limit';
import { textField } from '@/lib/core/fields';

interface Cost {
  N: number;
  r: number;
  p: number;
}

// One of OWASP's equivalent settings, at 32 MB a hash. Each hash records its own, so this can be raised.
const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;
const MIN_LENGTH = 10;

export const passwordField = textField(256).min(1);

export const newPasswordField = textField(256)
  .min(MIN_LENGTH, `must have at least ${MIN_LENGTH} characters`)
  .refine((password) => new Set(password).size > 3, 'must not repeat the same few characters');

// Hashes share Node's four pool threads with files and DNS, which a burst of sign-ins must not starve.
const twoAtATime = pLimit(2);

function derive(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return twoAtATime(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        // Keyboards differ in how they compose accents.
        scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
          error ? reject(error) : resolve(key),
        );
      }),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64url'), key.toString('base64url')].join('$');
}

/** Takes as long without a hash as with one, so that timing does not tell who has an account. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  if (!hash) {
    await hashPassword(password);
    return false;
  }
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'base64url'), cost);
  return timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}
