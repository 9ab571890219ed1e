import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Copyable, CopyButton } from '@/components/ui/copy-button';
import { DateRange, DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { humanize } from '@/components/ui/humanize';
import { Link } from '@/components/ui/link';
import type { InvoiceView } from '@/lib/invoices/schemas';

interface InvoiceProps {
  invoice: InvoiceView;
  /** The customer's, so that the dates agree with the PDF's. */
  timeZone: string;
}

/** Why a draft has not been issued. */
export function DraftNotice({ invoice, timeZone }: InvoiceProps): ReactNode {
  const { approval } = invoice;
  const request = invoice.quantity_requests.find(({ quantity }) => quantity === null);
  if (request) {
    return (
      <Alert tone="warning" title="Waiting for a quantity">
        The period <DateRange start={request.period_start} end={request.period_end} timeZone={timeZone} /> has
        closed. Enter the number here, or have your app send it under the key <code>{request.key}</code>.
      </Alert>
    );
  }
  if (approval?.status === 'pending') {
    return (
      <Alert tone="warning" title="Waiting for approval">
        {approval.submitted_by} submitted it on <DateTime value={approval.submitted_at} />. An owner, an admin
        or someone in finance who had no hand in it can approve it.
      </Alert>
    );
  }
  if (approval?.status !== 'rejected') return null;
  return (
    <Alert tone="danger" title={`Rejected by ${approval.decided_by}`}>
      {approval.reason}
    </Alert>
  );
}

function Origin({ invoice }: { invoice: InvoiceView }): ReactNode {
  const { subscription, recurring_invoice: recurring, reason } = invoice;
  if (recurring)
    return (
      <Link className="link" href={`/recurring-invoices/${recurring}`}>
        Recurring invoice
      </Link>
    );
  if (subscription)
    return (
      <Link className="link" href={`/subscriptions/${subscription}`}>
        {humanize(reason)}
      </Link>
    );
  return reason === 'one_off' ? 'One-off' : humanize(reason);
}

export function InvoiceDetails({ invoice, timeZone }: InvoiceProps): ReactNode {
  const { approval, payment_url: url, external_reference: outside, merchant_of_record: merchant } = invoice;
  const isAutomatic = invoice.collection === 'automatic';
  const dates = {
    Issued: invoice.issued_at,
    Due: invoice.due_at,
    Paid: invoice.paid_at,
    Voided: invoice.voided_at,
    Expires: invoice.expires_at,
    [isAutomatic ? 'Next charge' : 'Next reminder']: invoice.next_collection_at,
  };
  return (
    <>
      <Section title="Details">
        <DescriptionList
          items={[
            {
              label: 'Customer',
              value: (
                <Link className="link" href={`/customers/${invoice.customer}`}>
                  {invoice.customer_name}
                </Link>
              ),
            },
            invoice.seller_details && { label: 'Seller', value: invoice.seller_details.name },
            merchant && { label: 'Invoiced by', value: `${merchant.name} ${merchant.invoice_number ?? ''}` },
            { label: 'Origin', value: <Origin invoice={invoice} /> },
            { label: 'Collection', value: isAutomatic ? 'Charged automatically' : 'Sent to pay' },
            !invoice.number &&
              !isAutomatic && { label: 'Terms', value: `${invoice.payment_terms_days} days` },
            ...Object.entries(dates).map(
              ([label, date]) =>
                date !== null && { label, value: <DateTime value={date} timeZone={timeZone} /> },
            ),
            approval?.status === 'approved' && { label: 'Approved by', value: approval.decided_by },
            invoice.purchase_order !== null && { label: 'Purchase order', value: invoice.purchase_order },
            invoice.tax_note && { label: 'Tax', value: humanize(invoice.tax_note) },
            outside && { label: 'Reference', value: `${outside.type} ${outside.id}` },
            { label: 'ID', value: <Copyable value={invoice.id} /> },
          ]}
        />
      </Section>
      {url && (
        <Section
          title="Hosted page"
          description="Anyone with the link can view, pay and download this invoice."
        >
          <div className="flex gap-2">
            <CopyButton value={url} size="sm">
              Copy link
            </CopyButton>
            <ButtonLink href={url} size="sm" target="_blank" prefetch={false}>
              Open
            </ButtonLink>
          </div>
        </Section>
      )}
      {invoice.notes && (
        <Section title="Notes">
          <p className="whitespace-pre-line wrap-anywhere">{invoice.notes}</p>
        </Section>
      )}
    </>
  );
}
