import { CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { StatusBadge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { DateTime } from '@/components/ui/date-time';
import { DownloadButton } from '@/components/ui/files';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { formatDate, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { formatMoney } from '@/lib/core/money';
import { portalPath } from '@/lib/portal/links';
import type { PortalCreditNote, PortalCustomer, PortalInvoice } from '@/lib/portal/schemas';

interface InvoicesProps {
  customer: PortalCustomer;
  invoices: PortalInvoice[];
}

/** A written-off invoice is the operator's own bookkeeping: to the customer it is simply overdue. */
const shownStatus = ({ overdue, status }: PortalInvoice): string =>
  overdue || status === 'uncollectible' ? 'overdue' : status;

export function UnpaidInvoices({ customer, invoices }: InvoicesProps): ReactNode {
  const locale = matchLocale(customer.locale);
  const t = translator(locale, 'portal');
  if (invoices.length === 0) return null;
  return (
    <div className="flex flex-col gap-2">
      {invoices.map((invoice) => (
        <Alert
          key={invoice.id}
          tone={shownStatus(invoice) === 'overdue' ? 'danger' : 'warning'}
          action={
            invoice.payment_url && (
              <ButtonLink variant="primary" href={invoice.payment_url}>
                {t('invoices.pay')}
              </ButtonLink>
            )
          }
        >
          {t('invoices.unpaid', {
            number: invoice.number ?? '',
            amount: formatMoney(invoice.amount_due, invoice.currency, locale),
            date: formatDate(invoice.due_at ?? invoice.created_at, locale, customer.timezone),
          })}
        </Alert>
      ))}
    </div>
  );
}

function PdfButton({ operation, id, label }: { operation: string; id: string; label: string }): ReactNode {
  return (
    <DownloadButton operation={operation} input={{ id }} variant="ghost" size="icon" aria-label={label} />
  );
}

export function InvoiceTable({ customer, invoices }: InvoicesProps): ReactNode {
  const t = translator(customer.locale, 'portal');
  return (
    <Table
      label={t('invoices.title')}
      rows={invoices}
      empty={t('invoices.none')}
      rowHref={(invoice) => invoice.payment_url ?? undefined}
      columns={[
        { header: t('invoices.date'), cell: (invoice) => <DateTime value={invoice.issued_at} /> },
        { header: t('invoices.number'), hideBelow: 'sm', cell: (invoice) => invoice.number },
        {
          header: t('invoices.status'),
          cell: (invoice) => (
            <StatusBadge status={shownStatus(invoice)}>
              {t(`invoiceStatus.${shownStatus(invoice)}`)}
            </StatusBadge>
          ),
        },
        {
          header: t('invoices.total'),
          align: 'end',
          cell: ({ total, currency }) => <Money amount={total} currency={currency} />,
        },
        {
          header: '',
          cell: ({ id, number }) => (
            <div className="flex items-center justify-end max-sm:-mx-2 sm:gap-1">
              <ButtonLink
                className="relative max-sm:px-1.5"
                size="sm"
                variant="ghost"
                prefetch={false}
                href={`${portalPath(customer.id)}/invoices/${id}`}
              >
                <CircleHelp className="sm:hidden" />
                <span className="max-sm:sr-only">{translator(customer.locale, 'explain')('explain')}</span>
              </ButtonLink>
              <PdfButton
                operation="portal.get_invoice_pdf"
                id={id}
                label={t('invoices.download', { number: number ?? '' })}
              />
            </div>
          ),
        },
      ]}
    />
  );
}

export function CreditNoteTable({
  customer,
  notes,
}: {
  customer: PortalCustomer;
  notes: PortalCreditNote[];
}): ReactNode {
  const t = translator(customer.locale, 'portal');
  return (
    <Table
      label={t('invoices.creditNotes')}
      rows={notes}
      columns={[
        { header: t('invoices.date'), cell: (note) => <DateTime value={note.created_at} /> },
        { header: t('invoices.number'), cell: (note) => note.number },
        {
          header: t('invoices.total'),
          align: 'end',
          cell: ({ total, currency }) => <Money amount={total} currency={currency} />,
        },
        {
          header: '',
          cell: ({ id, number }) => (
            <PdfButton
              operation="portal.get_credit_note_pdf"
              id={id}
              label={t('invoices.download', { number })}
            />
          ),
        },
      ]}
    />
  );
}
