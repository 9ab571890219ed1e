import type { ReactNode } from 'react';
import { RecentInvoices } from '@/components/invoices/customer-invoices';
import { describeCadence } from '@/components/recurring/cadence';
import { ChargingPausedAlert, RecurringActions } from '@/components/recurring/recurring-actions';
import { Timeline } from '@/components/timeline/timeline';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Link } from '@/components/ui/link';
import { Money, Quantity } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { getRecurringInvoice } from '@/lib/recurring/read-operations';

export const metadata = { title: 'Recurring invoice' };

export default async function RecurringInvoicePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const recurring = await query(getRecurringInvoice, { id: (await params).id });
  const { id, currency, discount } = recurring;
  const details = [
    {
      label: 'Customer',
      value: (
        <Link className="link" href={`/customers/${recurring.customer}`}>
          {recurring.customer_name}
        </Link>
      ),
    },
    {
      label: 'Next invoice',
      value: <DateTime value={recurring.next_invoice_at} timeZone={recurring.timezone} />,
    },
    { label: 'Starts', value: <DateTime value={recurring.start_date} /> },
    { label: 'Ends', value: <DateTime value={recurring.end_date} /> },
    {
      label: 'Collection',
      value: recurring.collection === 'automatic' ? 'Charged automatically' : 'Sent to pay',
    },
    discount && {
      label: 'Discount',
      value:
        'percent' in discount ? (
          `${discount.percent}%`
        ) : (
          <Money amount={discount.amount} currency={currency} />
        ),
    },
    recurring.purchase_order !== null && { label: 'Purchase order', value: recurring.purchase_order },
    { label: 'ID', value: <Copyable value={id} /> },
  ];
  return (
    <Page
      title={recurring.name}
      badge={<StatusBadge status={recurring.status} />}
      description={`${describeCadence(recurring)}, when the period ${recurring.timing === 'advance' ? 'starts' : 'closes'}`}
      back={{ href: '/recurring-invoices', label: 'Recurring invoices' }}
      actions={<RecurringActions recurring={recurring} />}
      aside={
        <Section title="Details">
          <DescriptionList items={details} />
        </Section>
      }
    >
      <ChargingPausedAlert recurring={recurring} />
      <Table
        label="Lines"
        rows={recurring.lines}
        columns={[
          { header: 'Description', className: 'wrap-anywhere', cell: ({ description }) => description },
          {
            header: 'Quantity',
            align: 'end',
            cell: ({ quantity, quantity_key }) =>
              quantity === null ? (
                <>
                  Asked as <code>{quantity_key}</code>
                </>
              ) : (
                <Quantity value={quantity} />
              ),
          },
          {
            header: 'Unit price',
            align: 'end',
            cell: ({ unit_amount }) => <Money amount={unit_amount} currency={currency} />,
          },
        ]}
      />
      <RecentInvoices filter={{ recurring_invoice: id }} />
      <Timeline object={id} />
    </Page>
  );
}
