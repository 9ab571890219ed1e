import { and, eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { getDatabase } from '@/db/client';
import { type Invitation, invitations, type User } from '@/db/schema/auth';
import { config } from '@/lib/core/config';
import { wallClock } from '@/lib/core/time';
import { joinTeam } from './accept-invitation';
import type { Client } from './client';
import { loadMemberSession } from './member-session';
import { startSignIn } from './sign-ins';
import { accountEmailField, createUser, findUserByEmail, personNameField } from './users';

const verifiedClaims = z.object({
  email: accountEmailField,
  // Some issuers send it as a string.
  email_verified: z.literal([true, 'true']),
  name: personNameField.optional().catch(undefined),
});

interface OidcAccess {
  email: string;
  name: string;
  user: User | undefined;
  waiting: Invitation[];
}

export function isOidcConfigured(): boolean {
  return Boolean(config().OIDC_ISSUER && config().OIDC_CLIENT_ID);
}

/** Null unless the issuer vouches for the address of a member, or of someone who is invited. */
export async function findOidcAccess(claims: unknown): Promise<OidcAccess | null> {
  const { data } = verifiedClaims.safeParse(claims);
  if (!data) return null;
  const { email, name = email } = data;
  const user = await findUserByEmail(getDatabase(), email);
  // Whoever chose a password may never have proved the address, so such an account joins only by the link.
  const waiting = user?.passwordHash
    ? []
    : await getDatabase()
        .select()
        .from(invitations)
        .where(and(eq(invitations.email, email), gt(invitations.expiresAt, wallClock())))
        .orderBy(invitations.organizationId);
  const isMember = user !== undefined && (await loadMemberSession(user, [])) !== null;
  return isMember || waiting.length > 0 ? { email, name, user, waiting } : null;
}

/** Returns the id of the new sign-in. */
export function signInWithOidc(
  { email, name, waiting, ...access }: OidcAccess,
  client: Client,
): Promise<string> {
  return getDatabase().transaction(async (db) => {
    const user = access.user ?? (await createUser(db, { email, name }));
    for (const invitation of waiting) await joinTeam(db, invitation, user);
    return startSignIn(db, user, 'oidc', client);
  });
}
