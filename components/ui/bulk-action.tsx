'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { InputOf, Operation } from '@/lib/operation/operation';
import { BaseForm, SubmitButton } from './base-form';
import { useSelection } from './data-table-grid';
import { Dialog, DialogCancel, DialogFooter } from './dialog';
import type { FormValues } from './form-values';
import { countOf } from './humanize';
import { useMayRun } from './operation-provider';
import { Progress } from './progress';
import { notify } from './toast';
import { useOperation } from './use-operation';

interface BulkActionProps<Op extends Operation> {
  operation: Op['name'];
  /** The input field that takes each row's id. */
  idField?: string;
  input?: Partial<InputOf<Op>>;
  /** A verb: "Send". */
  label: string;
  /** Singular: "invoice". */
  noun: string;
  /** What happens next. */
  description: ReactNode;
  destructive?: boolean;
  /** Fields whose values go with every row. */
  children?: ReactNode;
}

/** Runs an operation once for each ticked row. Those that are refused stay ticked. */
export function BulkAction<Op extends Operation>(props: BulkActionProps<Op>): ReactNode {
  const { operation, idField = 'id', input, label, noun, description, destructive, children } = props;
  const router = useRouter();
  const { ids, select } = useSelection();
  const { run } = useOperation<Op>(operation, { refresh: false });
  const [open, setOpen] = useState(false);
  const [finished, setFinished] = useState<number>();

  async function runAll(shared: FormValues): Promise<void> {
    const refusals = new Map<string, string>();
    for (const [index, id] of ids.entries()) {
      setFinished(index);
      const { error } = await run({ ...shared, [idField]: id } as InputOf<Op>);
      if (error) refusals.set(id, error.message);
    }
    const [firstRefusal] = refusals.values();
    if (firstRefusal)
      notify(`${refusals.size} of ${countOf(ids.length, noun)} failed. ${firstRefusal}`, 'error');
    else notify(`Done for ${countOf(ids.length, noun)}`);
    setFinished(undefined);
    setOpen(false);
    select([...refusals.keys()]);
    router.refresh();
  }

  const footer = (
    <DialogFooter>
      <DialogCancel />
      <SubmitButton variant={destructive ? 'destructive' : 'primary'}>{label}</SubmitButton>
    </DialogFooter>
  );

  if (!useMayRun(operation)) return null;
  return (
    <Dialog
      width="sm"
      trigger={label}
      title={`${label} ${countOf(ids.length, noun)}?`}
      description={description}
      open={open || finished !== undefined}
      onOpenChange={setOpen}
    >
      <BaseForm input={input} onSubmit={runAll} footer={footer}>
        {children}
        {finished !== undefined && <Progress label="Progress" value={finished} max={ids.length} />}
      </BaseForm>
    </Dialog>
  );
}
