import { z } from 'zod';
import type { Invitation, Membership, User } from '@/db/schema/auth';
import { instantOutput, metadataOutput } from '@/lib/core/fields';
import { ROLES } from '@/lib/core/permissions';
import { toIso, wallClock } from '@/lib/core/time';

export const roleField = z.enum(ROLES);

export const memberSchema = z
  .object({
    id: z.string(),
    user: z.string().describe('The person, who has the same id in each of their organisations.'),
    name: z.string(),
    email: z.string(),
    role: roleField,
    two_step_enabled: z.boolean(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Member' });

export type MemberView = z.output<typeof memberSchema>;

export interface Member {
  membership: Membership;
  user: User;
}

export function presentMember({ membership, user }: Member): MemberView {
  return {
    id: membership.id,
    user: user.id,
    name: user.name,
    email: user.email,
    role: membership.role,
    two_step_enabled: user.twoStepEnabledAt !== null,
    metadata: membership.metadata,
    created_at: toIso(membership.createdAt),
  };
}

export const invitationSchema = z
  .object({
    id: z.string(),
    email: z.string(),
    role: roleField,
    status: z.enum(['pending', 'expired']),
    invited_by: z.string(),
    expires_at: instantOutput,
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Invitation' });

export type InvitationView = z.output<typeof invitationSchema>;

export function presentInvitation(invitation: Invitation): InvitationView {
  return {
    id: invitation.id,
    email: invitation.email,
    role: invitation.role,
    status: invitation.expiresAt > wallClock() ? 'pending' : 'expired',
    invited_by: invitation.inviterName,
    expires_at: toIso(invitation.expiresAt),
    metadata: invitation.metadata,
    created_at: toIso(invitation.createdAt),
  };
}
