'use client';

import { type ReactNode, use } from 'react';
import type { InputOf, Operation } from '@/lib/operation/operation';
import type { ButtonLook } from './button';
import { ConfirmDialog, type StatedAmount } from './confirm-dialog';
import { MenuContext } from './menu-context';
import { useMayRun } from './operation-provider';
import { notify } from './toast';
import { Trigger } from './trigger';
import { type OutcomeProps, useOutcome } from './use-outcome';

interface ActionButtonProps<Op extends Operation> extends OutcomeProps<Op>, ButtonLook {
  input: InputOf<Op>;
  /** Required of anything that moves money or cannot be undone. */
  confirm?: {
    title: ReactNode;
    description: ReactNode;
    money?: StatedAmount;
    warning?: ReactNode;
    submitLabel?: ReactNode;
    cancelLabel?: ReactNode;
  };
  /** Colours the confirming button, or the menu item. */
  destructive?: boolean;
  disabled?: boolean;
  'aria-label'?: string;
  children: ReactNode;
}

/** Runs one operation with a fixed input. Hidden from a role that may not run it. */
export function ActionButton<Op extends Operation>(props: ActionButtonProps<Op>): ReactNode {
  const {
    input,
    confirm,
    destructive,
    children,
    variant,
    size,
    className,
    disabled,
    'aria-label': ariaLabel,
    ...outcome
  } = props;
  const menu = use(MenuContext);
  const { run, pending } = useOutcome<Op>(outcome);
  const look = {
    variant: menu && destructive ? 'destructive' : variant,
    size,
    className,
    disabled,
    'aria-label': ariaLabel,
  };

  async function runNow(): Promise<void> {
    const { error } = await run(input);
    if (error) notify([error.message, error.fix].filter(Boolean).join(' '), 'error');
    menu?.close();
  }

  if (!useMayRun(props.operation)) return null;
  if (confirm) {
    return (
      <ConfirmDialog<Op>
        {...outcome}
        {...confirm}
        input={input}
        destructive={destructive ?? variant === 'destructive'}
        trigger={children}
        triggerProps={look}
      />
    );
  }
  return (
    <Trigger {...look} pending={pending} onClick={runNow}>
      {children}
    </Trigger>
  );
}
