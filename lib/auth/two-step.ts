import { randomBytes } from 'node:crypto';
import { TOTP } from 'otpauth';
import { z } from 'zod';
import { getDatabase, type Transaction } from '@/db/client';
import type { User } from '@/db/schema/auth';
import { decrypt, sha256 } from '@/lib/core/crypto';
import { invalidRequest } from '@/lib/core/errors';
import { textField } from '@/lib/core/fields';
import { wallClock } from '@/lib/core/time';
import { parseInput } from '@/lib/operation/parse-input';
import { auditAccountEvent } from './account-audit';
import { accountKey, limitGuesses } from './attempts';
import { admit, type SignedIn } from './sign-ins';
import { changeUser, lockUser } from './users';

const RECOVERY_CODE_COUNT = 10;
// Eighty bits, which is too many to search even against a fast hash.
const RECOVERY_CODE_BYTES = 10;

const withoutSeparators = (code: string): string => code.replace(/[\s-]/g, '').toLowerCase();

export const codeField = textField(60).overwrite(withoutSeparators).min(1);

export const TWO_STEP_OFF = {
  totpSecret: null,
  totpLastStep: 0,
  twoStepEnabledAt: null,
  recoveryCodeHashes: [],
};

export function authenticator(user: Pick<User, 'email'>, secret: string): TOTP {
  return new TOTP({ issuer: 'Billwright', label: user.email, secret });
}

/** Replaces the user's recovery codes. Only their hashes are kept. */
export async function issueRecoveryCodes(db: Transaction, userId: string): Promise<string[]> {
  const codes = Array.from({ length: RECOVERY_CODE_COUNT }, () =>
    randomBytes(RECOVERY_CODE_BYTES).toString('hex'),
  );
  await changeUser(db, userId, { recoveryCodeHashes: codes.map((code) => sha256(code)) });
  return codes.map((code) => code.replace(/(.{5})(?!$)/g, '$1-'));
}

async function spendCode(db: Transaction, userId: string, code: string): Promise<boolean> {
  const user = await lockUser(db, userId);
  if (!user.totpSecret) return false;

  const unspent = user.recoveryCodeHashes.filter((hash) => hash !== sha256(code));
  if (unspent.length < user.recoveryCodeHashes.length) {
    await changeUser(db, userId, { recoveryCodeHashes: unspent });
    await auditAccountEvent(db, user, 'account.use_recovery_code');
    return true;
  }

  if (!/^\d{6}$/.test(code)) return false;
  const totp = authenticator(user, decrypt(user.totpSecret));
  const timestamp = wallClock().getTime();
  // One step either way allows for a phone whose clock is a little off.
  const drift = totp.validate({ token: code, timestamp, window: 1 });
  if (drift === null) return false;
  const step = totp.counter({ timestamp }) + drift;
  if (step <= user.totpLastStep) return false;
  await changeUser(db, userId, { totpLastStep: step });
  return true;
}

/** Takes a code from the authenticator app, or a recovery code. Either works once. */
export async function confirmCode(user: User, code: string): Promise<void> {
  const limits = [{ key: `${accountKey(user.email)}:code`, max: 5 }];
  if (await limitGuesses(limits, () => getDatabase().transaction((db) => spendCode(db, user.id, code))))
    return;
  throw invalidRequest(
    'code',
    'This code is wrong, or was already used.',
    'Wait for the next one, and try again.',
  );
}

export async function passSecondStep(waiting: SignedIn, rawInput: unknown): Promise<void> {
  const { code } = parseInput(z.object({ code: codeField }), rawInput);
  await confirmCode(waiting.user, code);
  await getDatabase().transaction((db) => admit(db, waiting));
}
