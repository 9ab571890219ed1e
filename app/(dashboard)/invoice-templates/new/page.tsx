import type { ReactNode } from 'react';
import { TemplateEditor } from '@/components/recurring/recurring-editor';
import { Page } from '@/components/ui/page';
import { requireAccess } from '@/lib/api/query';

export const metadata = { title: 'New template' };

export default async function NewTemplatePage(): Promise<ReactNode> {
  await requireAccess('invoices:write');
  return (
    <Page title="New template" back={{ href: '/invoice-templates', label: 'Templates' }}>
      <TemplateEditor />
    </Page>
  );
}
