'use client';

import type { ReactNode } from 'react';
import type { InputOf, Operation } from '@/lib/operation/operation';
import { BaseForm, type BaseFormProps, SubmitButton } from './base-form';
import type { FormValues } from './form-values';
import { useMayRun } from './operation-provider';
import { type OutcomeProps, useOutcome } from './use-outcome';

export interface FormProps<Op extends Operation>
  extends OutcomeProps<Op>, Pick<BaseFormProps, 'defaults' | 'footer' | 'className' | 'children'> {
  /** Input that no field asks for, such as the id of what is edited. */
  input?: Partial<InputOf<Op>>;
  /** Reshapes the collected input just before it is sent. */
  prepare?: (input: FormValues) => InputOf<Op>;
  submitLabel?: ReactNode;
}

/** Fields that submit to an operation. For a role that may not run it, they are read-only. */
export function Form<Op extends Operation>(props: FormProps<Op>): ReactNode {
  const { defaults, input, prepare, submitLabel, className, children } = props;
  const { run, pending } = useOutcome<Op>(props);
  const allowed = useMayRun(props.operation);
  const { footer = <SubmitButton className="self-start">{submitLabel}</SubmitButton> } = props;
  return (
    <BaseForm
      defaults={defaults}
      input={input}
      onSubmit={(collected) => run(prepare ? prepare(collected) : (collected as InputOf<Op>))}
      pending={pending}
      disabled={!allowed}
      footer={allowed && footer}
      className={className}
    >
      {children}
    </BaseForm>
  );
}
