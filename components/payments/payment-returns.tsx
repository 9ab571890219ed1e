import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Badge, StatusBadge, type Tone } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { humanize } from '@/components/ui/humanize';
import { Money } from '@/components/ui/money';
import { type Column, Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import type { DisputeView } from '@/lib/payments/dispute-views';
import { listDisputes, listRefunds } from '@/lib/payments/operations';
import type { PaymentView, RefundView } from '@/lib/payments/schemas';
import { RefundReview } from './refund-review';

const ORIGINS = { operator: 'Asked for here', provider: 'Made at the provider', dispute: 'Lost dispute' };
const DISPUTE_TONES: Record<DisputeView['status'], Tone> = {
  open: 'warning',
  won: 'success',
  lost: 'danger',
};

export const DISPUTE_COLUMNS: Column<DisputeView>[] = [
  { header: 'Opened', cell: ({ created_at }) => <DateTime value={created_at} /> },
  { header: 'Status', cell: ({ status }) => <StatusBadge status={status} tone={DISPUTE_TONES[status]} /> },
  { header: 'Reason', hideBelow: 'sm', cell: ({ reason }) => reason && humanize(reason) },
  {
    header: 'Fee',
    align: 'end',
    hideBelow: 'sm',
    cell: ({ fee, currency }) => fee !== 0 && <Money amount={fee} currency={currency} />,
  },
  {
    header: 'Amount',
    align: 'end',
    cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
  },
];

function BeyondPayment({ refund }: { refund: RefundView }): ReactNode {
  if (refund.status !== 'succeeded' || refund.beyond_payment === 0) return null;
  return (
    <Alert tone="warning">
      A refund made at the provider paid back{' '}
      <Money amount={refund.beyond_payment} currency={refund.currency} /> more than was left of this payment.
      It is booked as a loss.
    </Alert>
  );
}

export const REFUND_COLUMNS: Column<RefundView>[] = [
  { header: 'Date', cell: ({ created_at }) => <DateTime value={created_at} /> },
  {
    header: 'Status',
    cell: ({ status, needs_review }) =>
      needs_review ? <Badge tone="warning">To verify</Badge> : <StatusBadge status={status} />,
  },
  {
    header: 'Why',
    className: 'wrap-anywhere',
    cell: ({ failure_message, reason, origin }) => failure_message ?? reason ?? ORIGINS[origin],
  },
  {
    header: 'Amount',
    align: 'end',
    cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
  },
];

/** What has gone back of a payment, or may yet: its refunds and its disputes. */
export async function PaymentReturns({ payment }: { payment: PaymentView }): Promise<ReactNode> {
  const input = { payment: payment.id, limit: 100 };
  const [refunds, disputes] = await Promise.all([query(listRefunds, input), query(listDisputes, input)]);
  return (
    <>
      {refunds.data.map((refund) => refund.needs_review && <RefundReview key={refund.id} refund={refund} />)}
      {refunds.data.map((refund) => (
        <BeyondPayment key={refund.id} refund={refund} />
      ))}
      {disputes.data.length > 0 && (
        <Section
          title="Disputes"
          description="Answer a dispute at the provider. Its outcome comes back here."
        >
          <Table label="Disputes" rows={disputes.data} columns={DISPUTE_COLUMNS} />
        </Section>
      )}
      {refunds.data.length > 0 && (
        <Section title="Refunds">
          <Table label="Refunds" rows={refunds.data} columns={REFUND_COLUMNS} />
        </Section>
      )}
    </>
  );
}
