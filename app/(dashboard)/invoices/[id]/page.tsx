import type { Metadata } from 'next';
import { cache, type ReactNode } from 'react';
import { creditNoteColumns } from '@/components/invoices/credit-note-columns';
import { DraftActions } from '@/components/invoices/draft-actions';
import { Instalments } from '@/components/invoices/instalments';
import { DraftNotice, InvoiceDetails } from '@/components/invoices/invoice-details';
import { Translated } from '@/components/i18n/translated';
import { InvoiceLines } from '@/components/invoices/invoice-lines';
import { InvoicePayments } from '@/components/invoices/invoice-payments';
import { InvoiceStatus } from '@/components/invoices/invoice-status';
import { IssuedActions } from '@/components/invoices/issued-actions';
import { Timeline } from '@/components/timeline/timeline';
import { Section } from '@/components/ui/card';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query, tryQuery } from '@/lib/api/query';
import { requireMember } from '@/lib/auth/session';
import { dateAt } from '@/lib/billing/calendar-dates';
import { getCustomer } from '@/lib/customers/operations';
import { getInvoice, listCreditNotes } from '@/lib/invoices/read-operations';
import { environmentTime } from '@/lib/operation/context';

interface InvoicePageProps {
  params: Promise<{ id: string }>;
}

const loadInvoice = cache((id: string) => query(getInvoice, { id }));

export async function generateMetadata({ params }: InvoicePageProps): Promise<Metadata> {
  return { title: (await loadInvoice((await params).id)).number ?? 'Draft invoice' };
}

export default async function InvoicePage({ params }: InvoicePageProps): Promise<ReactNode> {
  const invoice = await loadInvoice((await params).id);
  const [{ caller }, customer, creditNotes] = await Promise.all([
    requireMember(),
    // An invoice outlives a customer who was deleted.
    tryQuery(getCustomer, { customer: invoice.customer }),
    query(listCreditNotes, { invoice: invoice.id, limit: 100 }),
  ]);
  const timeZone = customer.data?.timezone ?? 'UTC';
  const today = dateAt(environmentTime(caller.environment), timeZone);
  return (
    <Page
      title={invoice.number ?? 'Draft invoice'}
      badge={<InvoiceStatus invoice={invoice} />}
      description={
        <>
          {!invoice.awaiting_quantity && (
            <>
              <Money amount={invoice.total} currency={invoice.currency} /> ·{' '}
            </>
          )}
          <bdi>{invoice.customer_name}</bdi>
        </>
      }
      back={{ href: '/invoices', label: 'Invoices' }}
      actions={
        invoice.status === 'draft' ? (
          <DraftActions invoice={invoice} />
        ) : (
          <IssuedActions invoice={invoice} today={today} />
        )
      }
      aside={<InvoiceDetails invoice={invoice} timeZone={timeZone} />}
    >
      <DraftNotice invoice={invoice} timeZone={timeZone} />
      <Translated locale="en" areas={['explain']}>
        <InvoiceLines invoice={invoice} timeZone={timeZone} />
      </Translated>
      <Instalments invoice={invoice} />
      <InvoicePayments invoice={invoice.id} />
      {creditNotes.data.length > 0 && (
        <Section title="Credit notes">
          <Table
            label="Credit notes"
            rows={creditNotes.data}
            rowHref={({ id }) => `/credit-notes/${id}`}
            columns={creditNoteColumns()}
          />
        </Section>
      )}
      <Timeline object={invoice.id} />
    </Page>
  );
}
