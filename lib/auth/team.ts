import { and, eq, type SQL } from 'drizzle-orm';
import type { Transaction } from '@/db/client';
import { memberships, users } from '@/db/schema/auth';
import { organizations } from '@/db/schema/environments';
import type { Context } from '@/lib/operation/context';
import type { Member } from './team-schemas';

/** Changes to a team take turns, or two owners could remove each other. Returns the organisation's name. */
export async function lockTeam(db: Transaction, organizationId: string): Promise<string> {
  const [organization] = await db
    .select()
    .from(organizations)
    .where(eq(organizations.id, organizationId))
    .for('no key update');
  if (!organization) throw new Error('An environment has no organisation.');
  return organization.name;
}

export function findMembers(ctx: Context, condition?: SQL): Promise<Member[]> {
  return ctx.db
    .select({ membership: memberships, user: users })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(and(eq(memberships.organizationId, ctx.environment.organizationId), condition))
    .orderBy(memberships.id);
}
