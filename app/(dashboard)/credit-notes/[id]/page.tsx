import type { ReactNode } from 'react';
import { totalItems } from '@/components/invoices/totals';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { DownloadButton } from '@/components/ui/files';
import { humanize } from '@/components/ui/humanize';
import { Link } from '@/components/ui/link';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { getCreditNote } from '@/lib/invoices/read-operations';

export const metadata = { title: 'Credit note' };

export default async function CreditNotePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const note = await query(getCreditNote, { id: (await params).id });
  const { id, currency } = note;
  const destinations = {
    'Off the amount due': note.against_due,
    'To credit balance': note.to_balance,
    Refunded: note.amount_refunded,
  };
  const details = [
    {
      label: 'Customer',
      value: (
        <Link className="link" href={`/customers/${note.customer}`}>
          {note.customer_name}
        </Link>
      ),
    },
    {
      label: 'Invoice',
      value: (
        <Link className="link" href={`/invoices/${note.invoice}`}>
          {note.invoice_number}
        </Link>
      ),
    },
    { label: 'Issued', value: <DateTime value={note.created_at} /> },
    { label: 'Reason', value: humanize(note.reason) },
    note.memo !== null && { label: 'Memo', value: note.memo },
    ...Object.entries(destinations).map(
      ([label, amount]) => amount > 0 && { label, value: <Money amount={amount} currency={currency} /> },
    ),
    { label: 'ID', value: <Copyable value={id} /> },
  ];
  return (
    <Page
      title={note.number}
      back={{ href: '/credit-notes', label: 'Credit notes' }}
      actions={
        <DownloadButton operation="credit_notes.get_pdf" input={{ id }}>
          PDF
        </DownloadButton>
      }
      aside={
        <Section title="Details">
          <DescriptionList items={details} />
        </Section>
      }
    >
      <Table
        label="Credited lines"
        rows={note.lines}
        columns={[
          { header: 'Description', className: 'wrap-anywhere', cell: ({ description }) => description },
          {
            header: 'Amount',
            align: 'end',
            cell: ({ amount }) => <Money amount={amount} currency={currency} />,
          },
        ]}
      />
      <DescriptionList
        layout="totals"
        className="-mt-4 w-full self-end px-3 sm:max-w-sm"
        items={totalItems(note)}
      />
    </Page>
  );
}
