import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { humanize } from '@/components/ui/humanize';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { listLedgerAccounts } from '@/lib/ledger/account-operations';

export const metadata = { title: 'Account codes' };

export default async function AccountCodesPage(): Promise<ReactNode> {
  const accounts = await query(listLedgerAccounts, {});
  return (
    <Page
      title="Account codes"
      description="Give each of the ledger's accounts the number that it has in your accounting software. The journal export uses them."
    >
      <Table
        label="Accounts"
        rows={accounts.data}
        rowHref={({ key }) => `/ledger/entries?account=${key}`}
        columns={[
          { header: 'Account', cell: ({ name }) => name },
          { header: 'Type', hideBelow: 'sm', cell: ({ type }) => humanize(type) },
          { header: 'Code', cell: ({ code }) => code },
          {
            header: '',
            cell: ({ key, name, code }) => (
              <FormDialog
                operation="ledger.update_account"
                trigger="Edit"
                triggerProps={{ size: 'sm', 'aria-label': `Edit the code of ${name}` }}
                title={name}
                width="sm"
                input={{ key }}
                defaults={{ code }}
              >
                <TextField name="code" label="Code" maxLength={40} nullable />
              </FormDialog>
            ),
          },
        ]}
      />
    </Page>
  );
}
