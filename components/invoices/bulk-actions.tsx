'use client';

import type { ReactNode } from 'react';
import { BulkAction } from '@/components/ui/bulk-action';
import { useSelection } from '@/components/ui/data-table-grid';
import { TextField } from '@/components/ui/fields';
import { TickedTotals } from '@/components/ui/ticked-totals';
import { usePreview } from '@/components/ui/use-operation';
import type { listInvoices } from '@/lib/invoices/read-operations';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { CreditedElsewhere } from './credited-elsewhere';

interface TickedAmountProps {
  label: string;
  applies: (invoice: InvoiceView) => boolean;
}

function TickedAmount({ label, applies }: TickedAmountProps): ReactNode {
  const { ids } = useSelection();
  const ticked = usePreview<typeof listInvoices>('invoices.list', { ids: ids.join(), limit: 100 }, 0);
  return (
    <TickedTotals label={label} ticked={ticked} applies={applies} amountOf={({ amount_due }) => amount_due} />
  );
}

function TickedCredits(): ReactNode {
  return useSelection().ids.map((id) => <CreditedElsewhere key={id} invoice={id} action="Voiding it" />);
}

const isPending = (invoice: InvoiceView): boolean => invoice.approval?.status === 'pending';
const isReady = (invoice: InvoiceView): boolean =>
  invoice.status === 'draft' && !invoice.needs_approval && !invoice.awaiting_quantity && !isPending(invoice);
const isVoidable = ({ status, amount_paid }: InvoiceView): boolean =>
  ['open', 'uncollectible'].includes(status) && amount_paid === 0;

export function InvoiceBulkActions(): ReactNode {
  return (
    <>
      <BulkAction
        operation="invoices.finalize"
        label="Finalise"
        noun="draft"
        description="Each is numbered and frozen, then sent or charged."
      >
        <TickedAmount label="Issued now" applies={isReady} />
      </BulkAction>
      <BulkAction
        operation="invoices.send"
        label="Send"
        noun="invoice"
        description="Each customer gets an e-mail with the PDF."
      />
      <BulkAction
        operation="invoices.submit"
        label="Submit"
        noun="draft"
        description="Someone else must then approve or reject each."
      />
      <BulkAction
        operation="invoices.approve"
        label="Approve"
        noun="invoice"
        description="Each is issued at once. You cannot approve your own."
      >
        <TickedAmount label="Issued now" applies={isPending} />
      </BulkAction>
      <BulkAction
        operation="invoices.reject"
        label="Reject"
        noun="invoice"
        description="Each goes back to its author as a draft."
      >
        <TextField name="reason" label="Reason" required />
      </BulkAction>
      <BulkAction
        operation="invoices.void"
        label="Void"
        noun="invoice"
        description="Nothing is owed on them afterwards. This cannot be undone."
        destructive
      >
        <TickedCredits />
        <TickedAmount label="No longer owed" applies={isVoidable} />
      </BulkAction>
    </>
  );
}
