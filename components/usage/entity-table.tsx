import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { formatQuantity } from '@/lib/core/money';
import type { createEntity, deleteEntity } from '@/lib/subscriptions/entity-operations';
import { listEntities, type updateEntity } from '@/lib/usage/seats/entity-operations';
import type { EntitlementView, EntityView } from '@/lib/usage/schemas';
import { OlderLink } from './older-link';

function EditEntityDialog({ entity }: { entity: EntityView }): ReactNode {
  const { customer, feature, id, name, email } = entity;
  return (
    <FormDialog<typeof updateEntity>
      operation="entities.update"
      trigger="Edit"
      triggerProps={{ variant: 'ghost', size: 'sm', 'aria-label': `Edit ${name ?? id}` }}
      title={`Edit ${name ?? id}`}
      width="sm"
      input={{ customer, feature, id }}
      defaults={{ name, email }}
      success="Details saved"
    >
      <TextField name="name" label="Name" optional nullable />
      <TextField name="email" label="E-mail" type="email" optional nullable />
    </FormDialog>
  );
}

function EntityAction({
  entity: { customer, feature, id, name, status },
}: {
  entity: EntityView;
}): ReactNode {
  const shared = { input: { customer, feature, id }, variant: 'ghost', size: 'sm' } as const;
  if (status !== 'active') {
    return (
      <ActionButton<typeof createEntity> operation="entities.create" {...shared}>
        Restore
      </ActionButton>
    );
  }
  const confirm = {
    title: `Remove ${name ?? id}?`,
    description:
      'It can use nothing from now. It counts until the period ends, and is not billed for the next.',
    submitLabel: 'Remove',
  };
  return (
    <ActionButton<typeof deleteEntity> operation="entities.delete" {...shared} destructive confirm={confirm}>
      Remove
    </ActionButton>
  );
}

interface EntityTableProps {
  customer: string;
  entitlement: EntitlementView;
  cursor: string | undefined;
}

export async function EntityTable({ customer, entitlement, cursor }: EntityTableProps): Promise<ReactNode> {
  const { feature, name, used, limit, overage } = entitlement;
  const page = await query(listEntities, { customer, feature, cursor });
  if (page.data.length === 0 && entitlement.refusal) return null;
  const add = (
    <FormDialog<typeof createEntity>
      operation="entities.create"
      trigger="Add"
      triggerProps={{ size: 'sm', 'aria-label': `Add to ${name}` }}
      title={`Add to ${name}`}
      description={
        overage === 'charge' && 'Beyond what is included, the rest of the period goes on the next invoice.'
      }
      width="sm"
      input={{ customer, feature }}
      submitLabel="Add"
    >
      <TextField name="id" label="ID" hint="What your app calls it." required />
      <TextField name="name" label="Name" optional />
      <TextField name="email" label="E-mail" type="email" optional />
    </FormDialog>
  );
  return (
    <Section
      title={name}
      description={`${formatQuantity(used)}${limit ? ` of ${formatQuantity(limit)}` : ''} in use`}
      actions={add}
    >
      <Table
        label={name}
        rows={page.data}
        empty="None yet."
        columns={[
          { header: 'Name', className: 'wrap-anywhere', cell: (entity) => entity.name ?? entity.id },
          { header: 'E-mail', hideBelow: 'sm', className: 'wrap-anywhere', cell: ({ email }) => email },
          {
            header: 'Status',
            cell: ({ removes_at }) =>
              removes_at ? (
                <Badge tone="warning">
                  Freed on <DateTime value={removes_at} />
                </Badge>
              ) : (
                <Badge tone="success">Active</Badge>
              ),
          },
          {
            header: '',
            cell: (entity) => (
              <div className="flex justify-end gap-1">
                <EditEntityDialog entity={entity} />
                <EntityAction entity={entity} />
              </div>
            ),
          },
        ]}
      />
      <OlderLink param={`after.${feature}`} cursor={page.next_cursor} />
    </Section>
  );
}
