import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import type { CustomerView } from '@/lib/customers/schemas';
import type { retryParkedCustomer } from '@/lib/worker/operations';

export function ParkedAlert({ customer }: { customer: CustomerView }): ReactNode {
  if (customer.parked_reason === null) return null;
  const retry = (
    <ActionButton<typeof retryParkedCustomer>
      operation="customers.retry_billing"
      input={{ customer: customer.id }}
      size="sm"
      success="Billing will be tried again shortly"
    >
      Try again now
    </ActionButton>
  );
  return (
    <Alert
      tone="danger"
      title="This customer could not be billed. It is retried automatically."
      action={retry}
    >
      {customer.parked_reason}
    </Alert>
  );
}
