import type { ReactNode } from 'react';
import { CreditNoteTable, InvoiceTable } from '@/components/portal/invoices';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { DownloadButton } from '@/components/ui/files';
import { Page } from '@/components/ui/page';
import { loadAccount, portalQuery } from '@/lib/api/portal-session';
import { translator } from '@/lib/core/messages';
import { listOwnCreditNotes, listOwnInvoices } from '@/lib/portal/invoice-operations';
import { portalPath } from '@/lib/portal/links';

interface InvoicesPageProps {
  params: Promise<{ customer: string }>;
  searchParams: Promise<{ invoices?: string; credit_notes?: string }>;
}

export default async function PortalInvoicesPage({
  params,
  searchParams,
}: InvoicesPageProps): Promise<ReactNode> {
  const { customer } = await loadAccount((await params).customer);
  const cursors = await searchParams;
  const [invoices, creditNotes] = await Promise.all([
    portalQuery(customer.id, listOwnInvoices, { cursor: cursors.invoices }),
    portalQuery(customer.id, listOwnCreditNotes, { cursor: cursors.credit_notes }),
  ]);
  const t = translator(customer.locale, 'portal');
  const older = (list: string, cursor: string | null): ReactNode =>
    cursor && (
      <ButtonLink className="self-start" href={`?${list}=${cursor}`}>
        {t('invoices.older')}
      </ButtonLink>
    );
  return (
    <Page
      title={t('invoices.title')}
      back={{ href: portalPath(customer.id), label: t('title') }}
      actions={
        <DownloadButton operation="portal.get_statement_pdf" input={{}}>
          {t('invoices.statement')}
        </DownloadButton>
      }
    >
      <InvoiceTable customer={customer} invoices={invoices.data} />
      {older('invoices', invoices.next_cursor)}
      {creditNotes.data.length > 0 && (
        <Section title={t('invoices.creditNotes')}>
          <CreditNoteTable customer={customer} notes={creditNotes.data} />
          {older('credit_notes', creditNotes.next_cursor)}
        </Section>
      )}
    </Page>
  );
}
