import type { ReactNode } from 'react';
import { loadEditorChoices } from '@/components/invoices/editor-choices';
import { RecurringEditor } from '@/components/recurring/recurring-editor';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getRecurringInvoice } from '@/lib/recurring/read-operations';

export const metadata = { title: 'Edit recurring invoice' };

export default async function EditRecurringInvoicePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const recurring = await query(getRecurringInvoice, { id: (await params).id });
  const { sellers } = await loadEditorChoices();
  return (
    <Page
      title="Edit recurring invoice"
      description={recurring.customer_name}
      back={{ href: `/recurring-invoices/${recurring.id}`, label: recurring.name }}
    >
      <RecurringEditor sellers={sellers} recurring={recurring} />
    </Page>
  );
}
