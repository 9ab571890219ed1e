import { and, eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { getDatabase, type Transaction } from '@/db/client';
import { type Invitation, invitations, type User, users } from '@/db/schema/auth';
import { organizations } from '@/db/schema/environments';
import { sha256 } from '@/lib/core/crypto';
import { referenceField } from '@/lib/core/fields';
import { wallClock } from '@/lib/core/time';
import { parseInput } from '@/lib/operation/parse-input';
import { auditAccountEvent } from './account-audit';
import type { Client } from './client';
import { linkExpired } from './one-time-links';
import { checkCredentials } from './password-sign-in';
import { hashPassword, newPasswordField } from './passwords';
import { lockTeam } from './team';
import { addMember, createUser, personNameField } from './users';

const tokenInput = z.looseObject({ token: referenceField });
const newcomerInput = z.object({ name: personNameField, password: newPasswordField });

interface OpenInvitation {
  invitation: Invitation;
  organizationName: string;
  /** The account that the invited address already has. */
  user: User | null;
}

export async function findInvitation(token: string): Promise<OpenInvitation | undefined> {
  const [found] = await getDatabase()
    .select({ invitation: invitations, organizationName: organizations.name, user: users })
    .from(invitations)
    .innerJoin(organizations, eq(organizations.id, invitations.organizationId))
    .leftJoin(users, eq(users.email, invitations.email))
    .where(and(eq(invitations.tokenHash, sha256(token)), gt(invitations.expiresAt, wallClock())));
  return found;
}

export async function joinTeam(db: Transaction, invitation: Invitation, user: User): Promise<void> {
  const { organizationId, role, metadata } = invitation;
  await lockTeam(db, organizationId);
  const [spent] = await db.delete(invitations).where(eq(invitations.id, invitation.id)).returning();
  if (!spent) throw linkExpired();
  await addMember(db, { organizationId, userId: user.id, role, metadata });
  await auditAccountEvent(db, user, 'invitations.accept', { role }, organizationId);
}

/**
 * A newcomer chooses a name and a password. Someone with an account must show that it is theirs, by being
 * signed in or by its password, since the inviter may have seen the link.
 */
export async function acceptInvitation(
  rawInput: unknown,
  client: Client,
  signedInUserId?: string,
): Promise<Invitation> {
  const input = parseInput(tokenInput, rawInput);
  const found = await findInvitation(input.token);
  if (!found) throw linkExpired();
  const { invitation, user } = found;
  const { email } = invitation;

  if (user) {
    if (user.id !== signedInUserId) await checkCredentials({ email, password: input.password }, client);
    await getDatabase().transaction((db) => joinTeam(db, invitation, user));
    return invitation;
  }

  const { name, password } = parseInput(newcomerInput, input);
  const passwordHash = await hashPassword(password);
  await getDatabase().transaction(async (db) => {
    await joinTeam(db, invitation, await createUser(db, { name, email, passwordHash }));
  });
  return invitation;
}
