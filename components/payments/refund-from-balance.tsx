'use client';

import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { CheckboxField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { usePreview } from '@/components/ui/use-operation';
import type { getRefundableCredit } from '@/lib/collection/refund-operations';
import { formatMoney } from '@/lib/core/money';

/** Offers to pay back the credit that a payment bought, if there is any. Choosing it fills in that amount. */
export function RefundFromBalance({ payment }: { payment: string }): ReactNode {
  const { data: credit } = usePreview<typeof getRefundableCredit>(
    'payments.get_refundable_credit',
    { id: payment },
    0,
  );
  const { values, setValue } = useForm();
  const isChosen = values.from_balance === true;
  const fillAmount = useEffectEvent(() => credit && setValue('amount', credit.amount));
  useEffect(() => {
    if (isChosen) fillAmount();
  }, [isChosen]);

  if (!credit?.amount) return null;
  return (
    <CheckboxField
      name="from_balance"
      label="Pay back credit from the balance"
      hint={`This payment bought ${formatMoney(credit.amount, credit.currency)} of the customer’s credit. Paying that back needs no new credit note.`}
    />
  );
}
