import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Section } from '@/components/ui/card';
import { CheckboxField, RadioField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { humanize } from '@/components/ui/humanize';
import { Menu } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import { query } from '@/lib/api/query';
import {
  type createContact,
  type deleteContact,
  listContacts,
  type updateContact,
} from '@/lib/customers/contact-operations';
import type { ContactView, CustomerView } from '@/lib/customers/schemas';

const ROLES = [
  { value: 'viewer', label: 'Viewer', description: 'Reads and downloads invoices.' },
  { value: 'owner', label: 'Owner', description: 'Also pays, changes the plan and cancels.' },
];

function ContactFields(): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" optional nullable />
      <RadioField name="role" label="In the portal" options={ROLES} />
      <CheckboxField name="receives_email" label="Send them a copy of billing e-mail" />
    </>
  );
}

function ContactMenu({ contact }: { contact: ContactView }): ReactNode {
  const input = { customer: contact.customer, id: contact.id };
  return (
    <Menu label={`Actions for ${contact.email}`}>
      <FormDialog<typeof updateContact>
        operation="contacts.update"
        trigger="Edit"
        title={`Edit ${contact.email}`}
        width="sm"
        input={input}
        defaults={contact}
        success="Contact saved"
      >
        <ContactFields />
      </FormDialog>
      <ActionButton<typeof deleteContact>
        operation="contacts.delete"
        input={input}
        destructive
        confirm={{
          title: `Remove ${contact.email}?`,
          description: 'They lose access to the portal at once, and get no more billing e-mail.',
          submitLabel: 'Remove',
        }}
        success="Contact removed"
      >
        Remove
      </ActionButton>
    </Menu>
  );
}

export async function CustomerContacts({ customer }: { customer: CustomerView }): Promise<ReactNode> {
  const { data: contacts } = await query(listContacts, { customer: customer.id, limit: 100, order: 'asc' });
  const addContact = (
    <FormDialog<typeof createContact>
      operation="contacts.create"
      trigger="Add"
      triggerProps={{ size: 'sm', 'aria-label': 'Add contact' }}
      title="Add a contact"
      width="sm"
      input={{ customer: customer.id }}
      defaults={{ receives_email: true }}
      submitLabel="Add contact"
      success="Contact added"
    >
      <TextField name="email" label="E-mail" type="email" required />
      <ContactFields />
    </FormDialog>
  );
  return (
    <Section title="Contacts" actions={addContact}>
      {contacts.length === 0 && (
        <p className="text-muted-foreground text-[13px]">
          Add colleagues who should get billing e-mail or use the portal.
        </p>
      )}
      <ul className="grid gap-2.5 text-[13px] empty:hidden">
        {contacts.map((contact) => (
          <li key={contact.id} className="flex min-w-0 items-center justify-between gap-2">
            <div className="min-w-0">
              <p className="truncate font-medium">{contact.name ?? contact.email}</p>
              <p className="text-muted-foreground truncate">
                {humanize(contact.role)}
                {contact.name && ` · ${contact.email}`}
              </p>
            </div>
            <Can permission="customers:write">
              <ContactMenu contact={contact} />
            </Can>
          </li>
        ))}
      </ul>
    </Section>
  );
}
