import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { getDatabase, type Transaction } from '@/db/client';
import { oneTimeLinks, type User } from '@/db/schema/auth';
import { appUrl } from '@/lib/core/config';
import { referenceField } from '@/lib/core/fields';
import { queueAccountMail } from '@/lib/mail/account-mail';
import { parseInput } from '@/lib/operation/parse-input';
import { auditAccountEvent } from './account-audit';
import { accountKey, countAttempt, forgetPasswordGuesses } from './attempts';
import { type Client, networkOf } from './client';
import { isLinkOpen, issueLinkToken, linkExpired, spendLink } from './one-time-links';
import { hashPassword, newPasswordField } from './passwords';
import { endSignIns } from './sign-ins';
import { TWO_STEP_OFF } from './two-step';
import { accountEmailField, changeUser, findUserByEmail, lockUser } from './users';

async function createResetLink(user: User): Promise<string> {
  return appUrl(`/reset-password?token=${await issueLinkToken('password_reset', user.id)}`);
}

/** The part of a request for a link that is alike for every address. Returns the address. */
export async function admitResetRequest(rawInput: unknown, { address }: Client): Promise<string> {
  const { email } = parseInput(z.object({ email: accountEmailField }), rawInput);
  await countAttempt([
    { key: `address:${networkOf(address)}:reset`, max: 20 },
    { key: `${accountKey(email)}:reset`, max: 3 },
  ]);
  return email;
}

/** Run it after answering, since the time that it takes tells whether the account exists. */
export async function mailResetLink(email: string): Promise<void> {
  const user = await findUserByEmail(getDatabase(), email);
  if (!user) return;
  await queueAccountMail(getDatabase(), {
    to: user.email,
    content: {
      subject: 'Reset your Billwright password',
      heading: 'Reset your password',
      paragraphs: [`Someone asked for a new password for ${user.email}.`],
      action: { label: 'Choose a new password', url: await createResetLink(user) },
      note: 'The link works once, for an hour. If it was not you, ignore this e-mail: nothing has changed.',
    },
  });
}

/** For whoever runs the server. */
export async function recoverAccount(email: string, { disableTwoStep = false } = {}): Promise<string> {
  const user = await findUserByEmail(getDatabase(), email.trim().toLowerCase());
  if (!user) throw new Error(`Nobody signs in as ${email}.`);
  await getDatabase().transaction(async (db) => {
    if (disableTwoStep) await changeUser(db, user.id, TWO_STEP_OFF);
    await auditAccountEvent(db, user, 'account.recover', { two_step_disabled: disableTwoStep });
  });
  return createResetLink(user);
}

/** Also ends all that the old password opened: other sign-ins, and links to reset it. */
export async function replacePassword(
  db: Transaction,
  user: User,
  passwordHash: string,
  keepSignIn?: string,
): Promise<void> {
  await changeUser(db, user.id, { passwordHash });
  await endSignIns(db, user.id, keepSignIn);
  await db.delete(oneTimeLinks).where(eq(oneTimeLinks.userId, user.id));
  await forgetPasswordGuesses(db, user.email);
}

/** Leaves two-step sign-in on: a mailbox alone must not open the account. */
export async function resetPassword(rawInput: unknown): Promise<void> {
  const { token, password } = parseInput(
    z.object({ token: referenceField, password: newPasswordField }),
    rawInput,
  );
  if (!(await isLinkOpen('password_reset', token))) throw linkExpired();
  const passwordHash = await hashPassword(password);
  await getDatabase().transaction(async (db) => {
    const user = await lockUser(db, (await spendLink(db, 'password_reset', token)).userId);
    await replacePassword(db, user, passwordHash);
    await auditAccountEvent(db, user, 'account.reset_password');
  });
}
