import { and, eq, gt, ne } from 'drizzle-orm';
import { getDatabase, type Transaction } from '@/db/client';
import { type SignIn, signIns, type User, users } from '@/db/schema/auth';
import { newId } from '@/lib/core/ids';
import { addMilliseconds, DAY_MS, MINUTE_MS, wallClock } from '@/lib/core/time';
import { auditAccountEvent } from './account-audit';
import type { Client } from './client';

export const SIGN_IN_LIFETIME_MS = 30 * DAY_MS;
const SECOND_STEP_LIFETIME_MS = 10 * MINUTE_MS;

export interface SignedIn {
  signIn: SignIn;
  user: User;
}

/** Gives a sign-in its full life, once every step has passed. */
export async function admit(db: Transaction, { signIn, user }: SignedIn): Promise<void> {
  await db
    .update(signIns)
    .set({ awaitsCode: false, expiresAt: addMilliseconds(wallClock(), SIGN_IN_LIFETIME_MS) })
    .where(eq(signIns.id, signIn.id));
  await auditAccountEvent(db, user, 'account.sign_in', { method: signIn.method, address: signIn.address });
}

/** For someone who has passed the first step. Returns the id that their cookie will carry. */
export async function startSignIn(
  db: Transaction,
  user: User,
  method: SignIn['method'],
  client: Client,
): Promise<string> {
  const createdAt = wallClock();
  const expiresAt = addMilliseconds(createdAt, SECOND_STEP_LIFETIME_MS);
  const signIn = {
    id: newId('sin'),
    userId: user.id,
    method,
    awaitsCode: true,
    ...client,
    createdAt,
    expiresAt,
  };
  await db.insert(signIns).values(signIn);
  if (!user.twoStepEnabledAt) await admit(db, { signIn, user });
  return signIn.id;
}

export async function findSignIn(id: string): Promise<SignedIn | null> {
  const [found] = await getDatabase()
    .select({ signIn: signIns, user: users })
    .from(signIns)
    .innerJoin(users, eq(users.id, signIns.userId))
    .where(and(eq(signIns.id, id), gt(signIns.expiresAt, wallClock())));
  return found ?? null;
}

export async function endSignIn({ signIn, user }: SignedIn): Promise<void> {
  await getDatabase().transaction(async (db) => {
    await db.delete(signIns).where(eq(signIns.id, signIn.id));
    if (!signIn.awaitsCode) await auditAccountEvent(db, user, 'account.sign_out');
  });
}

/** Signs the user out everywhere but in `keep`. Returns how many sign-ins ended. */
export async function endSignIns(db: Transaction, userId: string, keep?: string): Promise<number> {
  const ended = await db
    .delete(signIns)
    .where(and(eq(signIns.userId, userId), keep ? ne(signIns.id, keep) : undefined))
    .returning({ id: signIns.id });
  return ended.length;
}
