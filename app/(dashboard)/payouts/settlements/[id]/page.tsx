import type { ReactNode } from 'react';
import { SettlementSteps } from '@/components/payouts/settlement-columns';
import { StatusBadge } from '@/components/ui/badge';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Link } from '@/components/ui/link';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getSettlement } from '@/lib/payouts/settlement-operations';

export const metadata = { title: 'Settlement' };

export default async function SettlementPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const settlement = await query(getSettlement, await params);
  const { recipient, batch, failure_message } = settlement;
  return (
    <Page
      title={<Money amount={settlement.amount} currency={settlement.currency} />}
      badge={<StatusBadge status={settlement.status} />}
      back={{ href: '/payouts/settlements', label: 'Settlements' }}
      actions={<SettlementSteps settlement={settlement} />}
    >
      <DescriptionList
        className="max-w-xl"
        items={[
          {
            label: 'Recipient',
            value: (
              <Link href={`/payouts/recipients/${recipient}`} className="text-link">
                {settlement.recipient_name}
              </Link>
            ),
          },
          { label: 'Scheduled for', value: <DateTime value={settlement.scheduled_for} /> },
          {
            label: 'Batch',
            value: batch && (
              <Link href={`/payouts/batches/${batch}`} className="text-link">
                Open batch
              </Link>
            ),
          },
          { label: 'Attempts', value: settlement.attempts },
          { label: 'Paid', value: <DateTime value={settlement.completed_at} /> },
          { label: 'Transfer reference', value: settlement.transfer_reference },
          failure_message !== null && { label: 'Last failure', value: failure_message },
        ]}
      />
    </Page>
  );
}
