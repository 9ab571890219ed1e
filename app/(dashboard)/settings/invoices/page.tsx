import type { ReactNode } from 'react';
import { InvoiceSettingsForm } from '@/components/invoices/settings-form';
import { Link } from '@/components/ui/link';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { invoiceSettingsOperations } from '@/lib/invoices/settings';

export const metadata = { title: 'Invoice settings' };

export default async function InvoiceSettingsPage(): Promise<ReactNode> {
  const description = (
    <>
      Numbering, bank details and the footer are under{' '}
      <Link className="link" href="/settings/company">
        Company
      </Link>
      .
    </>
  );
  return (
    <Page title="Invoices" description={description} className="max-w-xl">
      <InvoiceSettingsForm settings={await query(invoiceSettingsOperations.get, {})} />
    </Page>
  );
}
