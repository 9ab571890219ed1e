'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';
import { BaseForm, SubmitButton } from './base-form';
import { SecretOnce } from './copy-button';
import { DialogCancel, DialogFooter, DialogFrame, type DialogProps, useDialogState } from './dialog';
import type { FormProps } from './form';
import { valueAt } from './form-values';
import { useLabels } from './locale';
import { useMayRun } from './operation-provider';
import { useOutcome } from './use-outcome';

export interface FormDialogProps<Op extends Operation> extends FormProps<Op>, Omit<DialogProps, 'children'> {
  destructive?: boolean;
  cancelLabel?: ReactNode;
  /** A field of the answer to show for copying, such as a key or a link, before the dialog closes. */
  reveal?: { field: string; note?: ReactNode };
  /** Shown in place of the form once it has succeeded. */
  renderResult?: (data: OutputOf<Op>) => ReactNode;
}

/** A form in a dialog, which starts afresh each time it opens. Hidden from a role that may not run it. */
export function FormDialog<Op extends Operation>(props: FormDialogProps<Op>): ReactNode {
  const { reveal, renderResult, prepare } = props;
  const labels = useLabels();
  const router = useRouter();
  const [open, setOpen] = useDialogState(props);
  const [result, setResult] = useState<ReactNode>();
  const showsResult = reveal !== undefined || renderResult !== undefined;

  const { run, pending } = useOutcome<Op>({
    ...props,
    // A refresh could remove this dialog from the page, and with it a secret that is shown once.
    refresh: showsResult ? false : props.refresh,
    onSuccess(data) {
      props.onSuccess?.(data);
      if (reveal) setResult(<SecretOnce value={String(valueAt(data, reveal.field))} note={reveal.note} />);
      else if (renderResult) setResult(renderResult(data));
      else setOpen(false);
    },
  });

  function changeOpen(next: boolean): void {
    // Closing now would hide the answer; opening now would act on what is no longer true.
    if (pending) return;
    if (result) router.refresh();
    setResult(undefined);
    setOpen(next);
  }

  const footer = props.footer ?? (
    <DialogFooter>
      <DialogCancel>{props.cancelLabel}</DialogCancel>
      <SubmitButton variant={props.destructive ? 'destructive' : 'primary'}>{props.submitLabel}</SubmitButton>
    </DialogFooter>
  );

  if (!useMayRun(props.operation)) return null;
  return (
    <DialogFrame
      title={props.title}
      description={props.description}
      trigger={props.trigger}
      triggerProps={props.triggerProps}
      width={props.width}
      keepOnOutsideClick
      open={open}
      onOpenChange={changeOpen}
    >
      {result ? (
        <>
          {result}
          <DialogFooter>
            <DialogCancel>{labels.done}</DialogCancel>
          </DialogFooter>
        </>
      ) : (
        <BaseForm
          defaults={props.defaults}
          input={props.input}
          onSubmit={(collected) => run(prepare ? prepare(collected) : (collected as InputOf<Op>))}
          pending={pending}
          footer={footer}
          className={props.className}
        >
          {props.children}
        </BaseForm>
      )}
    </DialogFrame>
  );
}
