import type { ReactNode } from 'react';
import { TemplateEditor } from '@/components/recurring/recurring-editor';
import { ActionButton } from '@/components/ui/action-button';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getTemplate } from '@/lib/recurring/template-operations';

export const metadata = { title: 'Template' };

const UNAFFECTED = 'Recurring invoices that were made from it stay as they are.';

export default async function TemplatePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const template = await query(getTemplate, { id: (await params).id });
  const remove = (
    <ActionButton
      operation="invoice_templates.delete"
      input={{ id: template.id }}
      destructive
      redirectTo="/invoice-templates"
      success="Template deleted"
      confirm={{ title: 'Delete this template?', description: UNAFFECTED, submitLabel: 'Delete' }}
    >
      Delete
    </ActionButton>
  );
  return (
    <Page
      title={template.name}
      description={UNAFFECTED}
      back={{ href: '/invoice-templates', label: 'Templates' }}
      actions={remove}
    >
      <TemplateEditor template={template} />
    </Page>
  );
}
