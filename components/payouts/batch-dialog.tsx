'use client';

import { type ReactNode, useEffect } from 'react';
import { Badge } from '@/components/ui/badge';
import { SubmitButton } from '@/components/ui/base-form';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import { SwitchField } from '@/components/ui/fields';
import { useField, useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import { Money } from '@/components/ui/money';
import { CurrencyField } from '@/components/ui/region-fields';
import { Table } from '@/components/ui/table';
import { usePreview } from '@/components/ui/use-operation';
import type { previewBatch } from '@/lib/payouts/batch-operations';
import { SKIP_REASONS } from './words';

function DryRun(): ReactNode {
  const { values } = useForm();
  const terms = { currency: String(values.currency), include_balances: values.include_balances === true };
  const { data, error, loading } = usePreview<typeof previewBatch>('settlement_batches.preview', terms, 0);
  const { value: expected, setValue } = useField<number>('expected_total', { label: 'Total' });
  useEffect(() => {
    if (data?.total !== expected) setValue(data?.total);
  }, [data, expected, setValue]);

  return (
    <>
      <ErrorAlert error={error} />
      {data && (
        <>
          <Table
            label="Payouts"
            className="max-h-64"
            rows={[...data.skipped, ...data.payouts.map((payout) => ({ ...payout, reason: undefined }))]}
            empty="Nothing is due in this currency."
            columns={[
              {
                header: 'Recipient',
                className: 'wrap-anywhere',
                cell: ({ recipient_name }) => recipient_name,
              },
              {
                header: 'Outcome',
                cell: ({ reason }) =>
                  reason ? <Badge tone="warning">{SKIP_REASONS[reason]}</Badge> : 'To be paid',
              },
              {
                header: 'Amount',
                align: 'end',
                cell: ({ amount }) => <Money amount={amount} currency={data.currency} />,
              },
            ]}
          />
          <AmountSummary label="For your bank to transfer" amount={data.total} currency={data.currency} />
        </>
      )}
      <DialogFooter>
        <DialogCancel />
        <SubmitButton disabled={loading || !data?.total}>Make batch</SubmitButton>
      </DialogFooter>
    </>
  );
}

export function BatchDialog({ currency }: { currency: string }): ReactNode {
  return (
    <FormDialog
      operation="settlement_batches.create"
      trigger="Pay out"
      triggerProps={{ variant: 'primary' }}
      title="Pay out"
      description="The amounts leave the recipients' balances, and you get a file to give to your bank, which moves the money."
      defaults={{ currency, include_balances: true }}
      footer={<DryRun />}
      redirectTo="/payouts/batches/{id}"
    >
      <CurrencyField name="currency" label="Currency" required />
      <SwitchField name="include_balances" label="Include balances that are not scheduled" />
    </FormDialog>
  );
}
