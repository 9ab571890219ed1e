'use client';

import { type ReactNode, type Ref, use } from 'react';
import { Button, type ButtonLook } from './button';
import { MenuContext } from './menu-context';

export interface TriggerProps extends ButtonLook {
  disabled?: boolean;
  pending?: boolean;
  ref?: Ref<HTMLButtonElement>;
  onClick?: () => void;
  onPointerEnter?: () => void;
  'aria-haspopup'?: 'dialog';
  'aria-label'?: string;
  children?: ReactNode;
}

/** A button, or inside a menu one of its items. Whoever renders it closes the menu when done. */
export function Trigger(props: TriggerProps): ReactNode {
  const menu = use(MenuContext);
  if (!menu) return <Button {...props} />;
  return (
    <menu.Item
      keepOpen
      destructive={props.variant === 'destructive'}
      disabled={props.disabled || props.pending}
      onClick={props.onClick}
    >
      {props.children}
    </menu.Item>
  );
}
