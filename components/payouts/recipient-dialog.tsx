'use client';

import type { ReactNode } from 'react';
import { FieldRow } from '@/components/ui/field';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { RecipientView } from '@/lib/payouts/recipient-schemas';

function IdentityFields(): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" required />
      <FieldRow>
        <TextField name="email" label="E-mail" type="email" optional nullable />
        <TextField name="external_id" label="Your ID for them" optional nullable />
      </FieldRow>
    </>
  );
}

export function NewRecipientDialog(): ReactNode {
  return (
    <FormDialog
      operation="recipients.create"
      trigger="New recipient"
      title="New recipient"
      submitLabel="Add recipient"
      redirectTo="/payouts/recipients/{id}"
    >
      <IdentityFields />
    </FormDialog>
  );
}

export function EditRecipientDialog({ recipient }: { recipient: RecipientView }): ReactNode {
  return (
    <FormDialog
      operation="recipients.update"
      trigger="Edit"
      title="Edit recipient"
      input={{ recipient: recipient.id }}
      defaults={recipient}
    >
      <IdentityFields />
    </FormDialog>
  );
}

export function BankAccountDialog({ recipient }: { recipient: RecipientView }): ReactNode {
  const { id, name, bank_account } = recipient;
  return (
    <FormDialog
      operation="recipients.update"
      trigger={bank_account ? 'Replace' : 'Add'}
      triggerProps={{ size: 'sm', 'aria-label': 'Set bank account' }}
      title="Bank account"
      description="Later batches pay into this account. Those already made keep the one that they had."
      input={{ recipient: id }}
      defaults={{ bank_account: { holder: bank_account?.holder ?? name } }}
    >
      <TextField name="bank_account.holder" label="Account holder" required />
      <TextField name="bank_account.number" label="IBAN or account number" required />
      <TextField name="bank_account.bank_code" label="BIC, routing number or sort code" optional />
    </FormDialog>
  );
}
