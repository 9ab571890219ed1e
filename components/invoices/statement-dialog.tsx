'use client';

import { type ReactNode, useState } from 'react';
import { BaseForm } from '@/components/ui/base-form';
import { DateField } from '@/components/ui/date-input';
import { Dialog, DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import { FieldRow } from '@/components/ui/field';
import { DownloadButton } from '@/components/ui/files';
import { useForm } from '@/components/ui/form-context';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { usePreview } from '@/components/ui/use-operation';
import type { getStatement, getStatementPdf } from '@/lib/documents/operations';

function StatementFields({ customer }: { customer: string }): ReactNode {
  const input = { ...useForm().input, customer };
  const { data, error } = usePreview<typeof getStatement>('statements.get', input);
  return (
    <>
      <FieldRow>
        <DateField name="from" label="From" optional />
        <DateField name="to" label="Until before" optional />
      </FieldRow>
      {data?.currency && (
        <AmountSummary label="Closing balance" amount={data.closing_balance} currency={data.currency} />
      )}
      <ErrorAlert error={error} />
      <DialogFooter>
        <DialogCancel>Close</DialogCancel>
        {!error && (
          <DownloadButton<typeof getStatementPdf>
            operation="statements.get_pdf"
            input={input}
            variant="primary"
          >
            Download PDF
          </DownloadButton>
        )}
      </DialogFooter>
    </>
  );
}

export function StatementDialog({ customer }: { customer: string }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      trigger="Statement"
      triggerProps={{ size: 'sm' }}
      title="Account statement"
      description="Every invoice, payment and credit, with a running balance."
      open={open}
      onOpenChange={setOpen}
    >
      <BaseForm onSubmit={async () => undefined}>
        <StatementFields customer={customer} />
      </BaseForm>
    </Dialog>
  );
}
