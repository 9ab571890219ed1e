import { and, eq } from 'drizzle-orm';
import type { Transaction } from '@/db/client';
import { memberships, type User } from '@/db/schema/auth';
import { environments } from '@/db/schema/environments';
import { writeAuditEntry } from '@/lib/operation/audit';
import { createContext } from '@/lib/operation/context';
import { memberActor } from './member-session';

/** Records what happens outside any operation, such as a sign-in, in the live log of the user's organisations. */
export async function auditAccountEvent(
  db: Transaction,
  user: User,
  name: string,
  details: Record<string, unknown> = {},
  onlyOrganizationId?: string,
): Promise<void> {
  const places = await db
    .select({ environment: environments, role: memberships.role })
    .from(memberships)
    .innerJoin(environments, eq(environments.organizationId, memberships.organizationId))
    .where(and(eq(memberships.userId, user.id), eq(environments.mode, 'live')));
  for (const { environment, role } of places) {
    if (onlyOrganizationId && environment.organizationId !== onlyOrganizationId) continue;
    const ctx = createContext({ environment, actor: memberActor(user, role) });
    await writeAuditEntry({ ...ctx, db }, { name }, details, { id: user.id });
  }
}
