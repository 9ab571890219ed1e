import {
  createCipheriv,
  createDecipheriv,
  createHash,
  hkdfSync,
  randomBytes,
  timingSafeEqual,
} from 'node:crypto';
import { config } from './config';
import { invalidState } from './errors';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** 192 random bits that are safe in a URL and select with a double click. */
export function randomToken(): string {
  return randomBytes(24).toString('hex');
}

/** For random tokens, which need no salt or stretching. Never for passwords. */
export function sha256(text: string | Uint8Array): string {
  return createHash('sha256').update(text).digest('hex');
}

export function equalInConstantTime(first: string, second: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(first)), Buffer.from(sha256(second)));
}

/** A key for one purpose, derived from the installation's secret. */
export function deriveKey(purpose: string, secret = config().APP_SECRET): Buffer {
  if (!secret) throw new Error('The setting APP_SECRET is missing: give it 32 or more random characters.');
  return Buffer.from(hkdfSync('sha256', secret, 'billwright', purpose, 32));
}

export function encrypt(plainText: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv(CIPHER, deriveKey('encryption'), iv);
  const encrypted = Buffer.concat([cipher.update(plainText, 'utf8'), cipher.final()]);
  return `v1.${Buffer.concat([iv, cipher.getAuthTag(), encrypted]).toString('base64url')}`;
}

function decryptWith(key: Buffer, bytes: Buffer): string | null {
  const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, IV_BYTES));
  decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  const opened = decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES));
  try {
    return Buffer.concat([opened, decipher.final()]).toString('utf8');
  } catch {
    return null;
  }
}

/** Null if it cannot be read. Tries the previous secret too, so that data stays readable during a rotation. */
export function tryDecrypt(sealed: string): string | null {
  const bytes = Buffer.from(sealed.replace(/^v1\./, ''), 'base64url');
  if (bytes.length < IV_BYTES + TAG_BYTES) return null;
  const previous = config().APP_SECRET_PREVIOUS;
  return (
    decryptWith(deriveKey('encryption'), bytes) ??
    (previous ? decryptWith(deriveKey('encryption', previous), bytes) : null)
  );
}

export function decrypt(sealed: string): string {
  const plainText = tryDecrypt(sealed);
  if (plainText !== null) return plainText;
  throw invalidState(
    'Stored data was encrypted under another APP_SECRET.',
    'Whoever runs the server must set that secret, or run `billwright reset-secret` if it is lost.',
  );
}
