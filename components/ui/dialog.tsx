'use client';

import { useRouter } from 'next/navigation';
import { createContext, lazy, type ReactNode, Suspense, use, useRef, useState } from 'react';
import { Button, type ButtonLook } from './button';
import { useLabels } from './locale';
import { MenuContext } from './menu-context';
import { Trigger } from './trigger';

// Loaded when a dialog is about to open, to keep it off the portal's first page.
const loadPanel = (): Promise<typeof import('./dialog-panel')> => import('./dialog-panel');
const DialogPanel = lazy(loadPanel);

const CloseContext = createContext<(() => void) | undefined>(undefined);

export interface DialogProps {
  title: ReactNode;
  description?: ReactNode;
  /** The words (and icon) on the button that opens it. Not a button itself. */
  trigger?: ReactNode;
  triggerProps?: ButtonLook & { 'aria-label'?: string; disabled?: boolean };
  width?: 'sm' | 'md' | 'lg' | 'xl';
  open?: boolean;
  defaultOpen?: boolean;
  onOpenChange?: (open: boolean) => void;
  /** A stray click outside must not throw away what was typed. */
  keepOnOutsideClick?: boolean;
  children?: ReactNode;
}

type OpenState = Pick<DialogProps, 'open' | 'defaultOpen' | 'onOpenChange'>;

/** Whether a dialog is open, controlled or not, kept in step with a menu around it. */
export function useDialogState({
  open,
  defaultOpen = false,
  onOpenChange,
}: OpenState): [boolean, (open: boolean) => void] {
  const [ownOpen, setOwnOpen] = useState(defaultOpen);
  const [lastDefault, setLastDefault] = useState(defaultOpen);
  const menu = use(MenuContext);
  const router = useRouter();
  // A link to `?new=1` opens the dialog even from the page that holds it.
  if (defaultOpen !== lastDefault) {
    setLastDefault(defaultOpen);
    if (defaultOpen) setOwnOpen(true);
  }
  const setOpen = (next: boolean): void => {
    setOwnOpen(next);
    onOpenChange?.(next);
    if (next) menu?.hide();
    else menu?.close();
    // Left in the address, `?new=1` would open the dialog again on a reload.
    const address = new URL(window.location.href);
    if (next || !defaultOpen || !address.searchParams.has('new')) return;
    address.searchParams.delete('new');
    router.replace(address.pathname + address.search, { scroll: false });
  };
  return [open ?? ownOpen, setOpen];
}

export function Dialog(props: DialogProps): ReactNode {
  const [open, setOpen] = useDialogState(props);
  return <DialogFrame {...props} open={open} onOpenChange={setOpen} />;
}

/** For a dialog that calls `useDialogState` itself. */
export function DialogFrame(props: DialogProps): ReactNode {
  const { trigger, triggerProps, open, onOpenChange } = props;
  const opener = useRef<HTMLButtonElement>(null);
  return (
    <>
      {trigger && (
        <Trigger
          {...triggerProps}
          ref={opener}
          aria-haspopup="dialog"
          onPointerEnter={loadPanel}
          onClick={() => onOpenChange?.(true)}
        >
          {trigger}
        </Trigger>
      )}
      {open && (
        <CloseContext value={() => onOpenChange?.(false)}>
          <Suspense>
            <DialogPanel {...props} opener={opener} />
          </Suspense>
        </CloseContext>
      )}
    </>
  );
}

export function DialogFooter({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap justify-end gap-2 pt-1">{children}</div>;
}

export function DialogCancel({ children }: { children?: ReactNode }): ReactNode {
  const labels = useLabels();
  return <Button onClick={use(CloseContext)}>{children ?? labels.cancel}</Button>;
}
