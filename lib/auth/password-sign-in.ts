import { z } from 'zod';
import { getDatabase } from '@/db/client';
import type { User } from '@/db/schema/auth';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { parseInput } from '@/lib/operation/parse-input';
import { auditAccountEvent } from './account-audit';
import { accountKey, limitGuesses } from './attempts';
import { type Client, networkOf } from './client';
import { loadMemberSession } from './member-session';
import { passwordField, passwordMatches } from './passwords';
import { startSignIn } from './sign-ins';
import { accountEmailField, findUserByEmail, lockUser } from './users';

const credentialsInput = z.object({ email: accountEmailField, password: passwordField });

const wrongCredentials = (): AppError =>
  new AppError('unauthorized', 'The e-mail address or password is wrong.');

/** The user that these belong to. An unknown address is answered, counted and timed like a wrong password. */
export async function checkCredentials(rawInput: unknown, { address }: Client): Promise<User> {
  const { email, password } = parseInput(credentialsInput, rawInput);
  const network = networkOf(address);
  // From the narrowest to the widest, so that one address alone cannot lock an account for everyone.
  const limits = [
    { key: `address:${network}:password`, max: 100 },
    { key: `${accountKey(email)}:password:${network}`, max: 10 },
    { key: `${accountKey(email)}:password`, max: 50 },
  ];
  const user = await findUserByEmail(getDatabase(), email);
  const isRight = await limitGuesses(limits, () => passwordMatches(password, user?.passwordHash));
  if (user && isRight) return user;

  if (user) {
    // Not awaited: the wait would tell that the account exists.
    getDatabase()
      .transaction((db) => auditAccountEvent(db, user, 'account.fail_sign_in', { address }))
      .catch((err: unknown) => logger().error({ err }, 'A failed sign-in was not recorded'));
  }
  throw wrongCredentials();
}

/** Returns the id of the new sign-in. */
export async function signInWithPassword(rawInput: unknown, client: Client): Promise<string> {
  const checked = await checkCredentials(rawInput, client);
  if (!(await loadMemberSession(checked, []))) {
    throw new AppError('forbidden', 'You no longer belong to an organisation here.', {
      fix: 'Ask an owner or admin to invite you again.',
    });
  }
  return getDatabase().transaction(async (db) => {
    // A reset that finished while the hash was being checked must not leave this sign-in standing.
    const user = await lockUser(db, checked.id);
    if (user.passwordHash !== checked.passwordHash) throw wrongCredentials();
    return startSignIn(db, user, 'password', client);
  });
}

/** Before a change that someone at an unlocked screen must not be able to make. */
export async function confirmPassword(user: User, password: string | undefined): Promise<void> {
  if (!user.passwordHash) return;
  const limits = [{ key: `${accountKey(user.email)}:password:confirm`, max: 10 }];
  if (await limitGuesses(limits, () => passwordMatches(password ?? '', user.passwordHash))) return;
  throw invalidRequest('password', 'This is not your current password.');
}
