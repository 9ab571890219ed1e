import type { ReactNode } from 'react';
import { DraftEditor } from '@/components/invoices/draft-editor';
import { loadEditorChoices } from '@/components/invoices/editor-choices';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { invoiceSettingsOperations } from '@/lib/invoices/settings';

export const metadata = { title: 'New invoice' };

export default async function NewInvoicePage({
  searchParams,
}: {
  searchParams: Promise<{ customer?: string }>;
}): Promise<ReactNode> {
  const choices = await loadEditorChoices((await searchParams).customer);
  const settings = await query(invoiceSettingsOperations.get, {});
  return (
    <Page title="New invoice" back={{ href: '/invoices', label: 'Invoices' }}>
      <DraftEditor {...choices} paymentTermsDays={settings.payment_terms_days} />
    </Page>
  );
}
