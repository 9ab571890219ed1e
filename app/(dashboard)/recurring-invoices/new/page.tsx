import type { ReactNode } from 'react';
import { loadEditorChoices } from '@/components/invoices/editor-choices';
import { RecurringEditor } from '@/components/recurring/recurring-editor';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getTemplate, listTemplates } from '@/lib/recurring/template-operations';

export const metadata = { title: 'New recurring invoice' };

export default async function NewRecurringInvoicePage({
  searchParams,
}: {
  searchParams: Promise<{ customer?: string; template?: string }>;
}): Promise<ReactNode> {
  const { customer, template: templateId } = await searchParams;
  const choices = await loadEditorChoices(customer);
  const templates = await query(listTemplates, { limit: 100 });
  const template = templateId ? await query(getTemplate, { id: templateId }) : undefined;
  const templateMenu = templates.data.length > 0 && (
    <Menu trigger={<Button>Start from a template</Button>}>
      {templates.data.map(({ id, name }) => (
        <MenuItem
          key={id}
          href={`/recurring-invoices/new?${new URLSearchParams({ template: id, customer: customer ?? '' })}`}
        >
          {name}
        </MenuItem>
      ))}
    </Menu>
  );
  return (
    <Page
      title="New recurring invoice"
      back={{ href: '/recurring-invoices', label: 'Recurring invoices' }}
      actions={templateMenu}
    >
      <RecurringEditor key={templateId} {...choices} template={template} />
    </Page>
  );
}
