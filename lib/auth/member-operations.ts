import { and, eq, notInArray } from 'drizzle-orm';
import { z } from 'zod';
import { invitations, memberships } from '@/db/schema/auth';
import { invalidState, notFound } from '@/lib/core/errors';
import { metadataField, referenceField } from '@/lib/core/fields';
import type { Role } from '@/lib/core/permissions';
import type { TransactionContext } from '@/lib/operation/context';
import { listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { grantableRoles, requireRoleHeld } from './grants';
import { memberActor } from './member-session';
import { endSignIns } from './sign-ins';
import { findMembers, lockTeam } from './team';
import { type Member, memberSchema, presentMember, roleField } from './team-schemas';

async function lockMember(ctx: TransactionContext, id: string): Promise<Member> {
  await lockTeam(ctx.db, ctx.environment.organizationId);
  const [member] = await findMembers(ctx, eq(memberships.id, id));
  if (!member) throw notFound('member', id);
  await requireRoleHeld(ctx, member.membership.role);
  return member;
}

/** Ends the member's present role, in favour of another or of none. */
async function leaveRole(ctx: TransactionContext, { membership, user }: Member, next?: Role): Promise<void> {
  const owners = await findMembers(ctx, eq(memberships.role, 'owner'));
  if (membership.role === 'owner' && owners.length === 1) {
    throw invalidState(`${user.name} is the only owner.`, 'Make someone else an owner first.');
  }

  // They may have kept an invitation's link, which must not give back what is taken here.
  const stillGranted = next ? grantableRoles(memberActor(user, next)) : [];
  await ctx.db
    .delete(invitations)
    .where(
      and(
        eq(invitations.organizationId, membership.organizationId),
        eq(invitations.inviterId, user.id),
        notInArray(invitations.role, stillGranted),
      ),
    );
}

export const listMembers = defineOperation({
  name: 'members.list',
  summary: 'List the members of the team',
  kind: 'read',
  method: 'GET',
  path: '/members',
  permission: 'team:read',
  input: z.strictObject({}),
  output: listOutput(memberSchema),
  run: async (ctx) => wholeList((await findMembers(ctx)).reverse().map(presentMember)),
});

export const updateMember = defineOperation({
  name: 'members.update',
  summary: "Change a member's role",
  kind: 'write',
  method: 'PATCH',
  path: '/members/{id}',
  permission: 'team:write',
  organizationWide: true,
  input: z.strictObject({
    id: referenceField,
    role: roleField.optional(),
    metadata: metadataField.optional(),
  }),
  output: memberSchema,
  async run(ctx, input) {
    const member = await lockMember(ctx, input.id);
    const { membership, user } = member;
    const { role = membership.role, metadata = membership.metadata } = input;
    await requireRoleHeld(ctx, role);
    if (role !== membership.role) await leaveRole(ctx, member, role);
    await ctx.db.update(memberships).set({ role, metadata }).where(eq(memberships.id, membership.id));
    return presentMember({ user, membership: { ...membership, role, metadata } });
  },
});

export const removeMember = defineOperation({
  name: 'members.remove',
  summary: 'Remove a member',
  kind: 'write',
  method: 'DELETE',
  path: '/members/{id}',
  permission: 'team:write',
  organizationWide: true,
  input: z.strictObject({ id: referenceField }),
  output: memberSchema,
  async run(ctx, { id }) {
    const member = await lockMember(ctx, id);
    await leaveRole(ctx, member);
    await ctx.db.delete(memberships).where(eq(memberships.id, id));
    await endSignIns(ctx.db, member.user.id);
    return presentMember(member);
  },
});
