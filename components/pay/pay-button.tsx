import type { ReactNode } from 'react';
import { SubmitButton } from '@/components/ui/base-form';
import { Form } from '@/components/ui/form';
import type { order, payInvoice } from '@/lib/checkout/payer-operations';

type Paying = typeof order | typeof payInvoice;

interface PayButtonProps {
  operation: Paying['name'];
  amountDue: number;
  children: ReactNode;
}

export function PayButton({ operation, amountDue, children }: PayButtonProps): ReactNode {
  const button = <SubmitButton className="h-10">{children}</SubmitButton>;
  return (
    <Form<Paying>
      operation={operation}
      input={{ expected_amount_due: amountDue }}
      redirectTo="{url}"
      footer={button}
    />
  );
}
