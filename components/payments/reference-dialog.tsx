import type { ReactNode } from 'react';
import { OutsideReferenceFields } from '@/components/invoices/outside-reference-fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { updatePayment } from '@/lib/payments/operations';
import type { PaymentView } from '@/lib/payments/schemas';

export function ReferenceDialog({ payment }: { payment: PaymentView }): ReactNode {
  return (
    <FormDialog<typeof updatePayment>
      operation="payments.update"
      trigger={payment.external_reference ? 'Edit reference' : 'Add reference'}
      triggerProps={{ size: 'sm' }}
      title="Outside reference"
      description="The record that this payment belongs to in another system. Leave both empty for none."
      input={{ id: payment.id, external_reference: null }}
      defaults={{ external_reference: payment.external_reference }}
      success="Reference saved"
    >
      <OutsideReferenceFields />
    </FormDialog>
  );
}
