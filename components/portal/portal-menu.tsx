import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Button } from '@/components/ui/button';
import { SelectField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu } from '@/components/ui/menu';
import { can, query } from '@/lib/api/query';
import { listContacts } from '@/lib/customers/contact-operations';
import type { CustomerView } from '@/lib/customers/schemas';
import type { createLink, sendLink } from '@/lib/portal/link-operations';

/** The operator's ways into a customer's portal. */
export async function PortalMenu({ customer }: { customer: CustomerView }): Promise<ReactNode> {
  if (!(await can('customers:write'))) return null;
  const input = { customer: customer.id };
  const { data: contacts } = await query(listContacts, { ...input, limit: 100 });
  const recipient = (
    <SelectField
      name="contact"
      label="For"
      placeholder={`${customer.email} (owner)`}
      options={contacts.map(({ id, email, role }) => ({ value: id, label: `${email} (${role})` }))}
    />
  );
  return (
    <Menu
      trigger={
        <Button>
          Portal <ChevronDown />
        </Button>
      }
    >
      <ActionButton<typeof createLink> operation="portal_links.create" input={input} redirectTo="{url}">
        Open their portal
      </ActionButton>
      <FormDialog<typeof createLink>
        operation="portal_links.create"
        trigger="Make a portal link"
        title="Make a portal link"
        description="Anyone who has it can enter for the next hour."
        input={input}
        submitLabel="Make link"
        reveal={{ field: 'url' }}
      >
        {recipient}
      </FormDialog>
      <FormDialog<typeof sendLink>
        operation="portal_links.send"
        trigger="E-mail a portal link"
        title="E-mail a portal link"
        input={input}
        submitLabel="Send"
        success="The link is in the outbox"
      >
        {recipient}
      </FormDialog>
    </Menu>
  );
}
