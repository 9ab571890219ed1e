import { Landmark } from 'lucide-react';
import type { ReactNode } from 'react';
import { PayoutsPage } from '@/components/payouts/payouts-page';
import { Badge } from '@/components/ui/badge';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Money } from '@/components/ui/money';
import { listRecipients } from '@/lib/payouts/recipient-operations';
import type { RecipientView } from '@/lib/payouts/recipient-schemas';

export const metadata = { title: 'Recipients' };

function amountsOf({ balances }: RecipientView, kind: 'held' | 'available'): ReactNode {
  return balances.map((balance) => (
    <Money key={balance.currency} amount={balance[kind]} currency={balance.currency} className="block" />
  ));
}

export default function RecipientsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <PayoutsPage>
      <DataTable
        noun="recipients"
        operation={listRecipients}
        searchParams={searchParams}
        rowHref={({ id }) => `/payouts/recipients/${id}`}
        columns={[
          { header: 'Name', className: 'wrap-anywhere', cell: ({ name }) => name },
          {
            header: 'Bank account',
            hideBelow: 'sm',
            cell: ({ bank_account }) =>
              bank_account ? `•••• ${bank_account.last4}` : <Badge tone="warning">Missing</Badge>,
          },
          { header: 'Held', align: 'end', cell: (recipient) => amountsOf(recipient, 'held') },
          { header: 'Available', align: 'end', cell: (recipient) => amountsOf(recipient, 'available') },
        ]}
        empty={
          <EmptyState
            icon={<Landmark />}
            title="No recipients yet"
            description="Add the sellers or partners whom you pay, then split a payment from its page."
          />
        }
      />
    </PayoutsPage>
  );
}
