import type { ReactNode } from 'react';
import { InviteDialog } from '@/components/team/invite-dialog';
import { InvitationsTable, MembersTable } from '@/components/team/team-tables';
import { Section } from '@/components/ui/card';
import type { SearchParams } from '@/components/ui/data-table';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { grantableRoles } from '@/lib/auth/grants';
import { listInvitations } from '@/lib/auth/invitation-operations';
import { listMembers } from '@/lib/auth/member-operations';
import { requireMember } from '@/lib/auth/session';

export const metadata = { title: 'Team' };

export default async function TeamPage({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  const { caller, user, organization } = await requireMember();
  const [members, invitations] = await Promise.all([query(listMembers, {}), query(listInvitations, {})]);
  const roles = grantableRoles(caller.actor);
  return (
    <Page
      title="Team"
      description={`Who can sign in to ${organization.name}, in live and in every sandbox.`}
      actions={<InviteDialog roles={roles} defaultOpen={'new' in (await searchParams)} />}
    >
      <MembersTable members={members.data.toReversed()} roles={roles} userId={user.id} />
      {invitations.data.length > 0 && (
        <Section title="Invited">
          <InvitationsTable invitations={invitations.data} roles={roles} />
        </Section>
      )}
    </Page>
  );
}
