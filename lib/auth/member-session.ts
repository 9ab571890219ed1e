import { eq } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { memberships, type User } from '@/db/schema/auth';
import { type Environment, environments, organizations } from '@/db/schema/environments';
import { type Role, ROLE_PERMISSIONS } from '@/lib/core/permissions';
import type { Actor, Caller } from '@/lib/operation/context';

interface Named {
  id: string;
  name: string;
}

export interface MemberSession {
  caller: Caller;
  user: Named & { email: string };
  role: Role;
  organization: Named;
  organizations: Named[];
  /** Those of the current organisation: live, then its sandboxes from the oldest. */
  environments: Pick<Environment, 'id' | 'name' | 'mode'>[];
}

export function memberActor(user: Named, role: Role): Actor {
  const permissions = new Set(ROLE_PERMISSIONS[role]);
  return { type: 'member', id: user.id, name: user.name, permissions, customerId: null };
}

/**
 * The user in the first of `wanted` that is theirs, where an organisation's id stands for its live
 * environment. Null if they belong nowhere.
 */
export async function loadMemberSession(
  user: User,
  wanted: (string | undefined)[],
): Promise<MemberSession | null> {
  const places = await getDatabase()
    .select({
      environment: environments,
      organization: { id: organizations.id, name: organizations.name },
      role: memberships.role,
    })
    .from(memberships)
    .innerJoin(organizations, eq(organizations.id, memberships.organizationId))
    .innerJoin(environments, eq(environments.organizationId, organizations.id))
    .where(eq(memberships.userId, user.id))
    .orderBy(memberships.id, environments.mode, environments.id);

  const matches = [...wanted, user.lastEnvironmentId].map((id) =>
    places.find(({ environment, organization }) => environment.id === id || organization.id === id),
  );
  const current = matches.find(Boolean) ?? places[0];
  if (!current) return null;

  const { environment, organization, role } = current;
  return {
    caller: { environment, actor: memberActor(user, role) },
    user: { id: user.id, name: user.name, email: user.email },
    role,
    organization,
    organizations: places
      .filter((place) => place.environment.mode === 'live')
      .map((place) => place.organization),
    environments: places
      .filter((place) => place.organization.id === organization.id)
      .map(({ environment: { id, name, mode } }) => ({ id, name, mode })),
  };
}
