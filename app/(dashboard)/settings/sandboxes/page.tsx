import type { ReactNode } from 'react';
import { switchEnvironment } from '@/app/(auth)/actions';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { DateField } from '@/components/ui/date-input';
import { DateTime } from '@/components/ui/date-time';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { type createSandbox, listSandboxes, type updateSandbox } from '@/lib/auth/sandbox-operations';
import { requireMember } from '@/lib/auth/session';

export const metadata = { title: 'Sandboxes' };

function SandboxActions({ id, name }: { id: string; name: string }): ReactNode {
  return (
    <div className="flex justify-end gap-1">
      <FormDialog<typeof updateSandbox>
        operation="sandboxes.update"
        trigger="Rename"
        triggerProps={{ variant: 'ghost', size: 'sm', 'aria-label': `Rename ${name}` }}
        title="Rename sandbox"
        width="sm"
        input={{ id }}
        defaults={{ name }}
      >
        <TextField name="name" label="Name" required />
      </FormDialog>
      <form action={switchEnvironment.bind(null, id)}>
        <Button type="submit" size="sm" aria-label={`Open ${name}`}>
          Open
        </Button>
      </form>
    </div>
  );
}

export default async function SandboxesPage(): Promise<ReactNode> {
  const { environment } = (await requireMember()).caller;
  const { data: sandboxes } = await query(listSandboxes, {});
  const add = (
    <FormDialog<typeof createSandbox>
      operation="sandboxes.create"
      trigger="New sandbox"
      triggerProps={{ variant: 'primary' }}
      title="New sandbox"
      submitLabel="Create sandbox"
      reveal={{
        field: 'secret_key',
        note: 'The sandbox is ready. This is its first API key, which is not shown again. You can make others later.',
      }}
    >
      <TextField name="name" label="Name" placeholder="Staging" required />
      <DateField
        name="now"
        label="Stop its clock at"
        hint="Past or future. Left empty, it follows real time."
        optional
      />
    </FormDialog>
  );
  return (
    <Page
      title="Sandboxes"
      description="Each has its own data, keys and clock. No real money moves, and no customer is e-mailed."
      actions={add}
    >
      <Table
        label="Sandboxes"
        rows={sandboxes}
        empty="No sandboxes yet. Create one to try things out."
        columns={[
          {
            header: 'Name',
            cell: ({ id, name }) => (
              <span className="font-medium wrap-anywhere">
                {name} {id === environment.id && <Badge tone="info">You are here</Badge>}
              </span>
            ),
          },
          {
            header: 'Clock',
            hideBelow: 'sm',
            cell: ({ now, clock_stopped }) =>
              clock_stopped ? <DateTime value={now} format="datetime" /> : 'Real time',
          },
          { header: 'Created', hideBelow: 'lg', cell: ({ created_at }) => <DateTime value={created_at} /> },
          { header: '', cell: ({ id, name }) => <SandboxActions id={id} name={name} /> },
        ]}
      />
    </Page>
  );
}
