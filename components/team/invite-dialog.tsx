'use client';

import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { SecretOnce } from '@/components/ui/copy-button';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { createInvitation } from '@/lib/auth/invitation-operations';
import type { InvitationView } from '@/lib/auth/team-schemas';
import type { Role } from '@/lib/core/permissions';
import type { OutputOf } from '@/lib/operation/operation';
import { RoleField } from './role-field';

function showOutcome({ email, url }: OutputOf<typeof createInvitation>): ReactNode {
  if (!url) return <Alert tone="success">The invitation is on its way to {email}.</Alert>;
  const note = `No mail server is set up, so send this link to ${email} yourself. It works once, for 7 days, and is not shown again.`;
  return <SecretOnce value={url} note={note} />;
}

interface InviteDialogProps {
  roles: Role[];
  /** The invitation to replace with a fresh one. */
  again?: InvitationView;
  defaultOpen?: boolean;
}

export function InviteDialog({ roles, again, defaultOpen }: InviteDialogProps): ReactNode {
  return (
    <FormDialog<typeof createInvitation>
      operation="invitations.create"
      trigger={again ? 'Invite again' : 'Invite someone'}
      triggerProps={again ? undefined : { variant: 'primary' }}
      title="Invite someone"
      description={
        again ? 'Their earlier link stops working.' : 'Their role applies in live and in every sandbox.'
      }
      defaults={again ?? { role: 'viewer' }}
      defaultOpen={defaultOpen}
      submitLabel="Invite"
      renderResult={showOutcome}
    >
      <TextField name="email" label="E-mail" type="email" required />
      <RoleField roles={roles} />
    </FormDialog>
  );
}
