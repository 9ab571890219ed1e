import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Badge } from '@/components/ui/badge';
import { DateTime } from '@/components/ui/date-time';
import { FormDialog } from '@/components/ui/form-dialog';
import { humanize } from '@/components/ui/humanize';
import { Menu } from '@/components/ui/menu';
import { Table } from '@/components/ui/table';
import type { revokeInvitation } from '@/lib/auth/invitation-operations';
import type { removeMember, updateMember } from '@/lib/auth/member-operations';
import type { InvitationView, MemberView } from '@/lib/auth/team-schemas';
import type { Role } from '@/lib/core/permissions';
import { InviteDialog } from './invite-dialog';
import { RoleField } from './role-field';

interface Grantable {
  /** Those that the viewer may give and take away. */
  roles: Role[];
}

function MemberMenu({ member, roles }: Grantable & { member: MemberView }): ReactNode {
  return (
    <Menu label={`Actions for ${member.name}`}>
      <FormDialog<typeof updateMember>
        operation="members.update"
        trigger="Change role"
        title={`Change the role of ${member.name}`}
        input={{ id: member.id }}
        defaults={member}
        success="Role changed"
      >
        <RoleField roles={roles} />
      </FormDialog>
      <ActionButton<typeof removeMember>
        operation="members.remove"
        input={{ id: member.id }}
        success="Member removed"
        destructive
        confirm={{
          title: `Remove ${member.name}?`,
          description:
            'They are signed out at once, and invitations that they sent stop working. API keys that they made keep working until you revoke them.',
          submitLabel: 'Remove',
        }}
      >
        Remove
      </ActionButton>
    </Menu>
  );
}

export function MembersTable({
  members,
  roles,
  userId,
}: Grantable & { members: MemberView[]; userId: string }): ReactNode {
  return (
    <Table
      label="Members"
      rows={members}
      columns={[
        {
          header: 'Member',
          cell: (member) => (
            <div className="wrap-anywhere">
              <span className="font-medium">{member.name}</span>{' '}
              {member.user === userId && <Badge>You</Badge>}
              <p className="text-muted-foreground text-[13px]">{member.email}</p>
            </div>
          ),
        },
        { header: 'Role', cell: (member) => humanize(member.role) },
        {
          header: 'Two-step',
          hideBelow: 'sm',
          cell: (member) => (member.two_step_enabled ? <Badge tone="success">On</Badge> : <Badge>Off</Badge>),
        },
        { header: 'Joined', hideBelow: 'lg', cell: (member) => <DateTime value={member.created_at} /> },
        {
          header: '',
          cell: (member) => roles.includes(member.role) && <MemberMenu member={member} roles={roles} />,
        },
      ]}
    />
  );
}

export function InvitationsTable({
  invitations,
  roles,
}: Grantable & { invitations: InvitationView[] }): ReactNode {
  return (
    <Table
      label="Invitations"
      rows={invitations}
      columns={[
        { header: 'E-mail', className: 'wrap-anywhere', cell: (invitation) => invitation.email },
        { header: 'Role', cell: (invitation) => humanize(invitation.role) },
        { header: 'Invited by', hideBelow: 'lg', cell: (invitation) => invitation.invited_by },
        {
          header: 'Expires',
          hideBelow: 'sm',
          cell: ({ status, expires_at }) =>
            status === 'expired' ? <Badge tone="warning">Expired</Badge> : <DateTime value={expires_at} />,
        },
        {
          header: '',
          cell: (invitation) =>
            roles.includes(invitation.role) && (
              <Menu label={`Actions for ${invitation.email}`}>
                <InviteDialog roles={roles} again={invitation} />
                <ActionButton<typeof revokeInvitation>
                  operation="invitations.revoke"
                  input={{ id: invitation.id }}
                  success="Invitation revoked"
                  destructive
                >
                  Revoke
                </ActionButton>
              </Menu>
            ),
        },
      ]}
    />
  );
}
