import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import { ButtonLink } from '@/components/ui/button';
import { DateTime } from '@/components/ui/date-time';
import { Menu } from '@/components/ui/menu';
import { can } from '@/lib/api/query';
import type { RecurringInvoiceView } from '@/lib/recurring/schemas';

interface RecurringProps {
  recurring: RecurringInvoiceView;
}

export async function RecurringActions({ recurring: { id, status } }: RecurringProps): Promise<ReactNode> {
  if (status === 'ended' || !(await can('invoices:write'))) return null;
  return (
    <>
      <ButtonLink href={`/recurring-invoices/${id}/edit`}>Edit</ButtonLink>
      {status === 'active' ? (
        <ActionButton
          operation="recurring_invoices.pause"
          input={{ id }}
          success="Paused"
          confirm={{
            title: 'Pause this recurring invoice?',
            description: 'Invoices that fall due while it is paused are skipped, not made later.',
            submitLabel: 'Pause',
          }}
        >
          Pause
        </ActionButton>
      ) : (
        <ActionButton
          operation="recurring_invoices.resume"
          input={{ id }}
          variant="primary"
          success="Resumed"
        >
          Resume
        </ActionButton>
      )}
      <Menu>
        <ActionButton
          operation="recurring_invoices.end"
          input={{ id }}
          destructive
          success="Ended"
          confirm={{
            title: 'End this recurring invoice?',
            description:
              'No more invoices are made, not even for a period under way. To invoice that one first, set an end date instead.',
            submitLabel: 'End now',
          }}
        >
          End now
        </ActionButton>
      </Menu>
    </>
  );
}

export function ChargingPausedAlert({ recurring }: RecurringProps): ReactNode {
  const { id, status, collection, charging_paused_at: since } = recurring;
  if (!since || status === 'ended' || collection !== 'automatic') return null;
  const resume = (
    <ActionButton
      operation="recurring_invoices.resume_charging"
      input={{ id }}
      size="sm"
      success="The next invoice will be charged"
    >
      Resume charging
    </ActionButton>
  );
  return (
    <Alert tone="warning" title="Automatic charging is paused" action={resume}>
      Charges kept failing, so since <DateTime value={since} /> its invoices are sent for the customer to pay.
    </Alert>
  );
}
