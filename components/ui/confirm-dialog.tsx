'use client';

import type { ReactNode } from 'react';
import type { Operation } from '@/lib/operation/operation';
import { FormDialog, type FormDialogProps } from './form-dialog';
import { useLabels } from './locale';
import { Money } from './money';

export interface StatedAmount {
  amount: number;
  currency: string;
  /** Such as "Charged now". */
  label?: string;
}

/** The exact sum that confirming will move. */
export function AmountSummary({ amount, currency, label }: StatedAmount): ReactNode {
  const labels = useLabels();
  return (
    <div className="bg-muted flex flex-wrap items-baseline justify-between gap-x-4 rounded-lg px-4 py-3">
      <span className="text-muted-foreground">{label ?? labels.amount}</span>
      <Money amount={amount} currency={currency} className="text-lg font-semibold" />
    </div>
  );
}

interface ConfirmDialogProps<Op extends Operation> extends Omit<FormDialogProps<Op>, 'children'> {
  /** What happens next. */
  description: ReactNode;
  money?: StatedAmount;
  warning?: ReactNode;
}

export function ConfirmDialog<Op extends Operation>({
  money,
  warning,
  submitLabel,
  ...props
}: ConfirmDialogProps<Op>): ReactNode {
  const labels = useLabels();
  return (
    <FormDialog<Op> width="sm" submitLabel={submitLabel ?? labels.confirm} {...props}>
      {warning}
      {money && <AmountSummary {...money} />}
    </FormDialog>
  );
}
