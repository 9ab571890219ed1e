import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { DraftEditor } from '@/components/invoices/draft-editor';
import { loadEditorChoices } from '@/components/invoices/editor-choices';
import { Alert } from '@/components/ui/alert';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getInvoice } from '@/lib/invoices/read-operations';

export const metadata = { title: 'Edit draft' };

export default async function EditInvoicePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const invoice = await query(getInvoice, { id: (await params).id });
  const href = `/invoices/${invoice.id}`;
  if (invoice.status !== 'draft' || invoice.awaiting_quantity) redirect(href);
  const { sellers } = await loadEditorChoices();
  return (
    <Page title="Edit draft" description={invoice.customer_name} back={{ href, label: 'Draft invoice' }}>
      {invoice.approval?.status === 'pending' && (
        <Alert tone="warning">Saving withdraws it from approval. You can then submit it again.</Alert>
      )}
      <DraftEditor sellers={sellers} invoice={invoice} />
    </Page>
  );
}
