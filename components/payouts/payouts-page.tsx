import type { ReactNode } from 'react';
import { SectionTabs } from '@/components/shell/section-tabs';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { listRecipients } from '@/lib/payouts/recipient-operations';
import { BatchDialog } from './batch-dialog';
import { NewRecipientDialog } from './recipient-dialog';

/** The frame that the tabs of Payouts share. */
export async function PayoutsPage({ children }: { children: ReactNode }): Promise<ReactNode> {
  const recent = await query(listRecipients, {});
  const currency = recent.data.flatMap(({ balances }) => balances)[0]?.currency ?? 'USD';
  const actions = (
    <>
      <NewRecipientDialog />
      <BatchDialog currency={currency} />
    </>
  );
  return (
    <Page title="Payouts" tabs={<SectionTabs />} actions={actions}>
      {children}
    </Page>
  );
}
