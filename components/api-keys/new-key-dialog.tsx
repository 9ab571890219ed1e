'use client';

import type { ReactNode } from 'react';
import { SecretOnce } from '@/components/ui/copy-button';
import { DateField } from '@/components/ui/date-input';
import { RadioField, ShowWhen, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { createKey } from '@/lib/auth/api-key-operations';
import type { InputOf } from '@/lib/operation/operation';
import { PermissionsField } from './permissions-field';

const ACCESS_OPTIONS = [
  { value: 'full', label: 'Secret', description: 'Full access. Keep it on your server.' },
  { value: 'restricted', label: 'Restricted', description: 'A secret key that can do only what you choose.' },
  {
    value: 'publishable',
    label: 'Publishable',
    description: 'Safe in a browser: it reads public plans and starts a checkout.',
  },
];

export function NewKeyDialog({
  permissions,
  defaultOpen,
}: {
  permissions: string[];
  defaultOpen?: boolean;
}): ReactNode {
  return (
    <FormDialog<typeof createKey>
      operation="api_keys.create"
      trigger="New key"
      triggerProps={{ variant: 'primary' }}
      title="New API key"
      defaultOpen={defaultOpen}
      defaults={{ access: 'full' }}
      prepare={({ access, ...input }) =>
        ({ ...input, kind: access === 'publishable' ? access : 'secret' }) as InputOf<typeof createKey>
      }
      submitLabel="Create key"
      renderResult={({ kind, token }) => (
        <SecretOnce
          value={token}
          note={kind === 'publishable' ? 'You can copy it from the list at any time.' : undefined}
        />
      )}
    >
      <TextField name="name" label="Name" placeholder="Web app" required />
      <RadioField name="access" label="Kind" options={ACCESS_OPTIONS} />
      <ShowWhen name="access" is="restricted">
        <PermissionsField available={permissions} />
      </ShowWhen>
      <DateField name="expires_at" label="Expires" hint="It stops working when this day begins." optional />
    </FormDialog>
  );
}
