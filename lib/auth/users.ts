import { eq } from 'drizzle-orm';
import type { Database, Transaction } from '@/db/client';
import { memberships, type User, users } from '@/db/schema/auth';
import { AppError } from '@/lib/core/errors';
import { emailField, textField } from '@/lib/core/fields';
import { newId } from '@/lib/core/ids';
import { wallClock } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';

export const accountEmailField = emailField.transform((email) => email.toLowerCase());
export const personNameField = textField(200).trim().min(1);

export async function findUserByEmail(db: Database | Transaction, email: string): Promise<User | undefined> {
  const [user] = await db.select().from(users).where(eq(users.email, email));
  return user;
}

function requirePerson([user]: User[]): User {
  if (!user) throw new AppError('forbidden', 'Only a person who has signed in can do this.');
  return user;
}

export async function requireUser({ db, actor }: Context): Promise<User> {
  return requirePerson(
    await db
      .select()
      .from(users)
      .where(eq(users.id, actor.id ?? '')),
  );
}

export async function lockUser(db: Transaction, id: string | null): Promise<User> {
  return requirePerson(
    await db
      .select()
      .from(users)
      .where(eq(users.id, id ?? ''))
      .for('no key update'),
  );
}

export async function createUser(
  db: Transaction,
  values: Pick<typeof users.$inferInsert, 'name' | 'email' | 'passwordHash' | 'lastEnvironmentId'>,
): Promise<User> {
  const [user] = await db
    .insert(users)
    .values({ ...values, id: newId('usr'), createdAt: wallClock() })
    .returning();
  if (!user) throw new Error('The new user was not returned.');
  return user;
}

export async function changeUser(
  db: Database | Transaction,
  id: string,
  changes: Partial<Omit<User, 'id'>>,
): Promise<void> {
  await db.update(users).set(changes).where(eq(users.id, id));
}

export async function addMember(
  db: Transaction,
  values: Pick<typeof memberships.$inferInsert, 'organizationId' | 'userId' | 'role' | 'metadata'>,
): Promise<void> {
  await db.insert(memberships).values({ ...values, id: newId('mem'), createdAt: wallClock() });
}
