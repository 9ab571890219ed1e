import type { ReactNode } from 'react';
import { DateTime } from '@/components/ui/date-time';
import { query } from '@/lib/api/query';
import { getUpcomingInvoice } from '@/lib/subscriptions/read-operations';
import { QuoteSummary } from './quote-summary';
import { SubscriptionWords } from './subscription-words';

export async function NextInvoice({ subscription }: { subscription: string }): Promise<ReactNode> {
  const { invoice } = await query(getUpcomingInvoice, { id: subscription });
  if (!invoice || invoice.lines.length === 0)
    return <p className="text-muted-foreground">No invoice is coming.</p>;
  return (
    <SubscriptionWords>
      <QuoteSummary
        quote={invoice}
        totalLabel={
          <>
            {invoice.total < 0 ? 'Credit' : 'Next invoice'} on <DateTime value={invoice.at} />, so far
          </>
        }
      />
    </SubscriptionWords>
  );
}
