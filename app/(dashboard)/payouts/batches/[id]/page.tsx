import type { ReactNode } from 'react';
import { SETTLEMENT_COLUMNS, settlementHref } from '@/components/payouts/settlement-columns';
import { Alert } from '@/components/ui/alert';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { TextField } from '@/components/ui/fields';
import { DownloadButton } from '@/components/ui/files';
import { FormDialog } from '@/components/ui/form-dialog';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { formatMoney } from '@/lib/core/money';
import { getBatch } from '@/lib/payouts/batch-operations';
import { listSettlements } from '@/lib/payouts/settlement-operations';

export const metadata = { title: 'Payout batch' };

interface BatchPageProps {
  params: Promise<{ id: string }>;
  searchParams: SearchParams;
}

export default async function BatchPage({ params, searchParams }: BatchPageProps): Promise<ReactNode> {
  const { id, total, currency, processing_total, created_at } = await query(getBatch, await params);
  const actions = processing_total > 0 && (
    <>
      <DownloadButton operation="settlement_batches.get_file" input={{ id }}>
        Payout file
      </DownloadButton>
      <FormDialog
        operation="settlement_batches.complete"
        trigger="Mark all as paid"
        triggerProps={{ variant: 'primary' }}
        title="Mark all as paid"
        description="This completes every transfer of the batch that is still with the bank."
        width="sm"
        input={{ id }}
        submitLabel="Mark as paid"
      >
        <AmountSummary amount={processing_total} currency={currency} />
        <TextField name="transfer_reference" label="Transfer reference" required />
      </FormDialog>
    </>
  );
  return (
    <Page
      title={`Batch of ${formatMoney(total, currency)}`}
      description={<DateTime value={created_at} />}
      back={{ href: '/payouts/batches', label: 'Batches' }}
      actions={actions}
    >
      {processing_total > 0 && (
        <Alert>
          No money has moved yet. Give the payout file to your bank, then record here how each transfer went.
        </Alert>
      )}
      <DataTable
        noun="settlements"
        operation={listSettlements}
        input={{ batch: id }}
        searchParams={searchParams}
        rowHref={settlementHref}
        columns={SETTLEMENT_COLUMNS}
        exportable={false}
      />
    </Page>
  );
}
