'use client';

import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { CheckboxField } from '@/components/ui/fields';
import { DownloadButton } from '@/components/ui/files';
import { FormDialog } from '@/components/ui/form-dialog';
import type { eraseCustomer } from '@/lib/retention/customer-operations';

interface CustomerProps {
  id: string;
  name: string;
}

/** Items for a `Menu`, which work for a customer in the bin too. */
export function CustomerDataItems({ id, name }: CustomerProps): ReactNode {
  return (
    <>
      <DownloadButton operation="customers.export" input={{ customer: id }}>
        Export all data
      </DownloadButton>
      <FormDialog<typeof eraseCustomer>
        operation="customers.erase"
        trigger="Erase personal data"
        triggerProps={{ variant: 'destructive' }}
        title={`Erase ${name}?`}
        description="Their details, contacts, usage, history, e-mails and uploads go for good. Issued invoices keep their name, address and tax IDs for as long as the law requires, and no amount changes."
        width="sm"
        prepare={() => ({ customer: id })}
        submitLabel="Erase"
        destructive
        success="Erased"
        redirectTo="/customers"
      >
        <CheckboxField name="understood" label="I understand that this cannot be undone" required />
      </FormDialog>
    </>
  );
}

export function DeleteCustomerItem({ id, name }: CustomerProps): ReactNode {
  return (
    <ActionButton
      operation="customers.delete"
      input={{ customer: id }}
      destructive
      confirm={{
        title: `Delete ${name}?`,
        description:
          'They move to the bin, in Settings, from which you can restore them. Their portal and shared links stop working.',
        submitLabel: 'Delete',
      }}
      success="Moved to the bin"
      redirectTo="/customers"
    >
      Delete
    </ActionButton>
  );
}
