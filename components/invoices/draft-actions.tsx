import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { ButtonLink } from '@/components/ui/button';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { TextField } from '@/components/ui/fields';
import { DownloadButton } from '@/components/ui/files';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu } from '@/components/ui/menu';
import { can } from '@/lib/api/query';
import { requireMember } from '@/lib/auth/session';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { QuantityDialog } from './quantity-dialog';

function whatIssuingDoes({ collection, customer_name, payment_terms_days }: InvoiceView): string {
  const next =
    collection === 'automatic'
      ? `The saved payment method of ${customer_name} is charged`
      : `It is e-mailed to ${customer_name}, due in ${payment_terms_days} days`;
  return `It gets its number and can no longer be edited. ${next}. Any credit balance is used first.`;
}

function Decision({ invoice }: { invoice: InvoiceView }): ReactNode {
  const { id, total, currency } = invoice;
  return (
    <>
      <FormDialog
        operation="invoices.reject"
        input={{ id }}
        trigger="Reject"
        width="sm"
        title="Reject this invoice?"
        description="It goes back to its author as a draft."
        submitLabel="Reject"
        success="Invoice rejected"
        destructive
      >
        <TextField name="reason" label="Reason" required />
      </FormDialog>
      <FormDialog
        operation="invoices.approve"
        input={{ id }}
        trigger="Approve"
        triggerProps={{ variant: 'primary' }}
        width="sm"
        title="Approve and issue this invoice?"
        description={whatIssuingDoes(invoice)}
        submitLabel="Approve and issue"
        success="Invoice approved"
      >
        <AmountSummary label="Total" amount={total} currency={currency} />
        <TextField name="reason" label="Note" optional />
      </FormDialog>
    </>
  );
}

function NextStep({ invoice, isAuthor }: { invoice: InvoiceView; isAuthor: boolean }): ReactNode {
  const { id, total, currency } = invoice;
  const money = { label: 'Total', amount: total, currency };
  if (invoice.awaiting_quantity) return <QuantityDialog invoice={invoice} />;
  if (invoice.approval?.status === 'pending') return !isAuthor && <Decision invoice={invoice} />;
  if (invoice.needs_approval) {
    const description = 'Someone else must approve it, which issues it. Editing it withdraws the request.';
    return (
      <ActionButton
        operation="invoices.submit"
        input={{ id }}
        variant="primary"
        success="Submitted for approval"
        confirm={{ title: 'Submit for approval?', description, money, submitLabel: 'Submit' }}
      >
        Submit for approval
      </ActionButton>
    );
  }
  return (
    <ActionButton
      operation="invoices.finalize"
      input={{ id }}
      variant="primary"
      success="Invoice issued"
      confirm={{
        title: 'Finalise this invoice?',
        description: whatIssuingDoes(invoice),
        money,
        submitLabel: 'Finalise',
      }}
    >
      Finalise
    </ActionButton>
  );
}

export async function DraftActions({ invoice }: { invoice: InvoiceView }): Promise<ReactNode> {
  const { id } = invoice;
  const { caller } = await requireMember();
  const mayEdit = !invoice.awaiting_quantity && (await can('invoices:write'));
  const deletion = invoice.recurring_invoice
    ? 'Its period will not be invoiced.'
    : 'It has no number, so it leaves no gap.';
  return (
    <>
      {mayEdit && <ButtonLink href={`/invoices/${id}/edit`}>Edit</ButtonLink>}
      <NextStep invoice={invoice} isAuthor={invoice.authors.includes(caller.actor.id ?? '')} />
      <Menu>
        <DownloadButton operation="invoices.get_pdf" input={{ id }}>
          Download PDF
        </DownloadButton>
        <ActionButton
          operation="invoices.delete"
          input={{ id }}
          destructive
          redirectTo="/invoices"
          success="Draft deleted"
          confirm={{ title: 'Delete this draft?', description: deletion, submitLabel: 'Delete' }}
        >
          Delete draft
        </ActionButton>
      </Menu>
    </>
  );
}
