'use client';

import { type ReactNode, startTransition } from 'react';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { addOrganization } from '@/lib/auth/organization-operations';

interface NewOrganizationDialogProps {
  enter: (environmentId: string) => Promise<void>;
  defaultOpen: boolean;
}

export function NewOrganizationDialog({ enter, defaultOpen }: NewOrganizationDialogProps): ReactNode {
  return (
    <FormDialog<typeof addOrganization>
      operation="organizations.create"
      trigger="New organisation"
      triggerProps={{ className: 'self-start' }}
      title="New organisation"
      description="You will own it, and start in its sandbox."
      width="sm"
      defaultOpen={defaultOpen}
      submitLabel="Create organisation"
      refresh={false}
      onSuccess={({ sandbox }) => startTransition(() => enter(sandbox))}
    >
      <TextField name="name" label="Name" required />
    </FormDialog>
  );
}
