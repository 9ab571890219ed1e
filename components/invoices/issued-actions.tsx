import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { DownloadButton } from '@/components/ui/files';
import { Menu } from '@/components/ui/menu';
import { can } from '@/lib/api/query';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { CreditDialog } from './credit-dialog';
import { CreditedElsewhere } from './credited-elsewhere';
import { RecordPaymentDialog } from './record-payment-dialog';
import { SplitDialog } from './split-dialog';

export async function IssuedActions({
  invoice,
  today,
}: {
  invoice: InvoiceView;
  today: string;
}): Promise<ReactNode> {
  const { id, number, status, currency, customer_name: customer } = invoice;
  const isOpen = status === 'open';
  const isOwed = isOpen || status === 'uncollectible';
  const stated = (
    label: string,
    amount = invoice.amount_due,
  ): { label: string; amount: number; currency: string } => ({ label, amount, currency });
  return (
    <>
      <DownloadButton operation="invoices.get_pdf" input={{ id }}>
        PDF
      </DownloadButton>
      {isOwed && <RecordPaymentDialog invoice={invoice} />}
      {status !== 'void' && (await can('invoices:write')) && (
        <Menu>
          <ActionButton
            operation="invoices.send"
            input={{ id }}
            success="E-mail is in the outbox"
            confirm={{
              title: `Send ${number}?`,
              description: `${customer} gets an e-mail with the PDF and a link to the invoice.`,
              money: stated('Amount due'),
              submitLabel: 'Send',
            }}
          >
            Send by e-mail
          </ActionButton>
          {isOpen && (
            <ActionButton
              operation="invoices.charge"
              input={{ id }}
              success="Charge sent"
              confirm={{
                title: `Charge ${customer} now?`,
                description: 'It goes to their default payment method.',
                money: stated('Charged now', invoice.amount_due_now),
                submitLabel: 'Charge',
              }}
            >
              Charge saved method
            </ActionButton>
          )}
          {isOpen && <SplitDialog invoice={invoice} today={today} />}
          {invoice.amount_credited < invoice.total && <CreditDialog invoice={invoice} />}
          {isOpen && (
            <ActionButton
              operation="invoices.write_off"
              input={{ id }}
              destructive
              success="Invoice written off"
              confirm={{
                title: `Write off ${number}?`,
                description:
                  'Reminders and retries stop, and it is booked as bad debt. It can still be paid later.',
                money: stated('Written off'),
                submitLabel: 'Write off',
              }}
            >
              Write off
            </ActionButton>
          )}
          {isOwed && invoice.amount_paid === 0 && (
            <ActionButton
              operation="invoices.void"
              input={{ id }}
              destructive
              success="Invoice voided"
              confirm={{
                title: `Void ${number}?`,
                description:
                  'It keeps its number, and returns any credit that it used. This cannot be undone.',
                warning: <CreditedElsewhere invoice={id} action="Voiding it" />,
                money: stated('No longer owed'),
                submitLabel: 'Void',
              }}
            >
              Void
            </ActionButton>
          )}
        </Menu>
      )}
    </>
  );
}
