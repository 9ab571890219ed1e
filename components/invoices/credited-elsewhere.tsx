'use client';

import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { ErrorAlert } from '@/components/ui/error-alert';
import { useHold } from '@/components/ui/form-context';
import { Money } from '@/components/ui/money';
import { usePreview } from '@/components/ui/use-operation';
import type { getCreditedElsewhere } from '@/lib/subscriptions/credited-elsewhere';

interface CreditedElsewhereProps {
  invoice: string;
  /** Completes "… gives that back a second time". */
  action: string;
}

/** Inside a form, says that some of an invoice has come back already, before more of it does. */
export function CreditedElsewhere({ invoice, action }: CreditedElsewhereProps): ReactNode {
  const { data, error, loading } = usePreview<typeof getCreditedElsewhere>(
    'invoices.get_credited_elsewhere',
    { id: invoice },
    0,
  );
  useHold(loading);
  if (!data?.amount) return <ErrorAlert error={error} />;
  return (
    <Alert
      tone="warning"
      title={
        <>
          <Money amount={data.amount} currency={data.currency} /> of {data.number} was already credited
        </>
      }
    >
      A later change or correction took it off another invoice. {action} gives that back a second time.
    </Alert>
  );
}
