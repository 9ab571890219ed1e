import { and, desc, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { type Invitation, invitations, users } from '@/db/schema/auth';
import { appUrl } from '@/lib/core/config';
import { randomToken, sha256 } from '@/lib/core/crypto';
import { AppError, notFound } from '@/lib/core/errors';
import { metadataField, referenceField } from '@/lib/core/fields';
import { newId } from '@/lib/core/ids';
import { addMilliseconds, DAY_MS, wallClock } from '@/lib/core/time';
import { queueAccountMail } from '@/lib/mail/account-mail';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRoleHeld } from './grants';
import { findMembers, lockTeam } from './team';
import { invitationSchema, presentInvitation, roleField } from './team-schemas';
import { accountEmailField } from './users';

const LIFETIME_DAYS = 7;

function ofTeam(ctx: Context, condition?: SQL): SQL | undefined {
  return and(eq(invitations.organizationId, ctx.environment.organizationId), condition);
}

async function withdraw(ctx: TransactionContext, which: SQL): Promise<Invitation | undefined> {
  const [invitation] = await ctx.db.delete(invitations).where(ofTeam(ctx, which)).returning();
  if (invitation) await requireRoleHeld(ctx, invitation.role);
  return invitation;
}

export const createInvitation = defineOperation({
  name: 'invitations.create',
  summary: 'Invite someone to the team',
  kind: 'write',
  method: 'POST',
  path: '/invitations',
  permission: 'team:write',
  organizationWide: true,
  input: z.strictObject({
    email: accountEmailField.describe('Inviting an address again replaces its earlier link.'),
    role: roleField,
    metadata: metadataField.optional(),
  }),
  output: invitationSchema.extend({
    url: z
      .string()
      .nullable()
      .describe('Given once, for you to pass on, when there is no mail server to send it.'),
  }),
  async run(ctx, { email, role, metadata = {} }) {
    const { organizationId } = ctx.environment;
    const organizationName = await lockTeam(ctx.db, organizationId);
    await requireRoleHeld(ctx, role);
    if ((await findMembers(ctx, eq(users.email, email))).length > 0) {
      throw new AppError('already_exists', `${email} is already a member.`, {
        param: 'email',
        fix: 'Change their role instead.',
      });
    }
    await withdraw(ctx, eq(invitations.email, email));

    const token = randomToken();
    const invitation: Invitation = {
      id: newId('ivt'),
      organizationId,
      email,
      role,
      metadata,
      tokenHash: sha256(token),
      inviterId: ctx.actor.id,
      inviterName: ctx.actor.name,
      createdAt: wallClock(),
      expiresAt: addMilliseconds(wallClock(), LIFETIME_DAYS * DAY_MS),
    };
    await ctx.db.insert(invitations).values(invitation);

    const url = appUrl(`/invitation?token=${token}`);
    const title = `Join ${organizationName} on Billwright`;
    const isMailed = await queueAccountMail(ctx.db, {
      to: email,
      content: {
        subject: title,
        heading: title,
        paragraphs: [`${ctx.actor.name} has invited you to the team, with the role ${role}.`],
        action: { label: 'Accept the invitation', url },
        note: `The link works for ${LIFETIME_DAYS} days. If you did not expect it, ignore this e-mail.`,
      },
    });
    return { ...presentInvitation(invitation), url: isMailed ? null : url };
  },
});

export const listInvitations = defineOperation({
  name: 'invitations.list',
  summary: 'List invitations that have not been accepted',
  kind: 'read',
  method: 'GET',
  path: '/invitations',
  permission: 'team:read',
  input: z.strictObject({}),
  output: listOutput(invitationSchema),
  async run(ctx) {
    const waiting = await ctx.db.select().from(invitations).where(ofTeam(ctx)).orderBy(desc(invitations.id));
    return wholeList(waiting.map(presentInvitation));
  },
});

export const revokeInvitation = defineOperation({
  name: 'invitations.revoke',
  summary: 'Revoke an invitation',
  kind: 'write',
  method: 'DELETE',
  path: '/invitations/{id}',
  permission: 'team:write',
  organizationWide: true,
  input: z.strictObject({ id: referenceField }),
  output: invitationSchema,
  async run(ctx, { id }) {
    const invitation = await withdraw(ctx, eq(invitations.id, id));
    if (!invitation) throw notFound('invitation', id);
    return presentInvitation(invitation);
  },
});
