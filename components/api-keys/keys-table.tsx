import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge } from '@/components/ui/badge';
import { Copyable } from '@/components/ui/copy-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu } from '@/components/ui/menu';
import { type ApiKeyView, listKeys, type revokeKey, type updateKey } from '@/lib/auth/api-key-operations';

function KeyMenu({ apiKey: { id, name } }: { apiKey: ApiKeyView }): ReactNode {
  return (
    <Menu label={`Actions for ${name}`}>
      <FormDialog<typeof updateKey>
        operation="api_keys.update"
        trigger="Rename"
        title="Rename key"
        width="sm"
        input={{ id }}
        defaults={{ name }}
      >
        <TextField name="name" label="Name" required />
      </FormDialog>
      <ActionButton<typeof revokeKey>
        operation="api_keys.revoke"
        input={{ id }}
        success="Key revoked"
        destructive
        confirm={{
          title: `Revoke ${name}?`,
          description: 'Whatever uses it stops working. This cannot be undone.',
          submitLabel: 'Revoke',
        }}
      >
        Revoke
      </ActionButton>
    </Menu>
  );
}

function describeAccess({ kind, permissions }: ApiKeyView): ReactNode {
  if (kind === 'publishable') return 'Publishable';
  if (!permissions) return 'Full';
  return (
    <details>
      <summary>Restricted</summary>
      <p className="text-muted-foreground max-w-48 text-xs">{permissions.join(', ')}</p>
    </details>
  );
}

export function KeysTable({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <DataTable
      noun="keys"
      operation={listKeys}
      searchParams={searchParams}
      exportable={false}
      filters={[
        {
          name: 'revoked',
          label: 'Revoked',
          options: [
            { value: 'false', label: 'No' },
            { value: 'true', label: 'Yes' },
          ],
        },
      ]}
      empty={
        <EmptyState
          icon={<KeyRound />}
          title="No keys yet"
          description="Your app needs one to call the API."
        />
      }
      columns={[
        {
          header: 'Key',
          cell: (key) => (
            <div className="max-w-60 wrap-anywhere">
              <span className="font-medium">{key.name}</span>{' '}
              {key.status !== 'active' && <StatusBadge status={key.status} />}
              <div className="text-muted-foreground">
                {key.kind === 'publishable' ? (
                  <Copyable value={key.preview} />
                ) : (
                  <code className="text-xs">{key.preview}</code>
                )}
              </div>
            </div>
          ),
        },
        { header: 'Access', cell: describeAccess },
        {
          header: 'Last used',
          hideBelow: 'sm',
          cell: (key) =>
            key.last_used_at ? <DateTime value={key.last_used_at} format="datetime" /> : 'Never',
        },
        { header: 'Expires', hideBelow: 'lg', cell: (key) => <DateTime value={key.expires_at} /> },
        { header: '', cell: (key) => key.status !== 'revoked' && <KeyMenu apiKey={key} /> },
      ]}
    />
  );
}
