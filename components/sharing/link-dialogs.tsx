import type { ReactNode } from 'react';
import { CustomerField } from '@/components/customers/customer-picker';
import { FieldRow } from '@/components/ui/field';
import {
  CheckboxGroupField,
  NumberField,
  SelectField,
  TextareaField,
  TextField,
} from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { LANGUAGE_NAMES, LANGUAGES } from '@/lib/core/i18n';
import { RECIPIENT_KINDS, SHARED_ACTIONS, SHARED_SECTIONS } from '@/lib/core/sharing';
import type { LinkView } from '@/lib/sharing/schemas';

const LANGUAGE_OPTIONS = LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }));

function LinkFields({ expiry }: { expiry: ReactNode }): ReactNode {
  return (
    <>
      <FieldRow>
        <TextField name="name" label="Name" hint="The visitor sees this." required />
        <SelectField name="recipient_kind" label="Kind of recipient" options={RECIPIENT_KINDS} />
      </FieldRow>
      <CheckboxGroupField
        name="shows"
        label="Shows"
        options={SHARED_SECTIONS}
        className="grid-cols-2 sm:grid-cols-3"
      />
      <CheckboxGroupField
        name="allows"
        label="Allows"
        hint="Statements and paying need both invoices and payments to be shown."
        options={SHARED_ACTIONS}
        className="grid-cols-2 sm:grid-cols-3"
      />
      <FieldRow>
        {expiry}
        <SelectField
          name="locale"
          label="Language"
          options={LANGUAGE_OPTIONS}
          placeholder="The customer's"
          nullable
        />
      </FieldRow>
      <TextareaField name="notes" label="Internal notes" rows={2} optional nullable />
    </>
  );
}

export function NewLinkDialog({ customer }: { customer?: string }): ReactNode {
  return (
    <FormDialog
      operation="shared_links.create"
      trigger="New shared link"
      triggerProps={customer ? { size: 'sm' } : { variant: 'primary' }}
      title="New shared link"
      description="Anyone who has the link can use it, without an account."
      input={{ customer }}
      defaults={{
        shows: ['invoices', 'payments', 'statements'],
        allows: ['commenting'],
        expires_in_days: 90,
      }}
      submitLabel="Make link"
      reveal={{ field: 'url', note: 'Copy it now and send it yourself. It cannot be shown again.' }}
    >
      {!customer && <CustomerField required />}
      <LinkFields
        expiry={
          <NumberField
            name="expires_in_days"
            label="Days until it expires"
            hint="From 7 to 730."
            min={7}
            max={730}
            required
          />
        }
      />
    </FormDialog>
  );
}

export function EditLinkDialog({ link }: { link: LinkView }): ReactNode {
  return (
    <FormDialog
      operation="shared_links.update"
      trigger="Edit"
      title="Edit shared link"
      description="Changes apply at once, and the address stays the same."
      input={{ id: link.id }}
      defaults={link}
    >
      <LinkFields
        expiry={
          <NumberField
            name="expires_in_days"
            label="New expiry, in days from now"
            min={7}
            max={730}
            optional
          />
        }
      />
    </FormDialog>
  );
}
