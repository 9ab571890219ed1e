'use client';

import { X } from 'lucide-react';
import { useRouter } from 'next/navigation';
import * as Primitive from 'radix-ui/dialog';
import { type ReactNode, use, useState } from 'react';
import { Button, type ButtonLook } from './button';
import { cn } from './cn';
import { useLabels } from './locale';
import { MenuContext } from './menu-context';
import { Trigger } from './trigger';

const WIDTHS = { sm: 'sm:max-w-md', md: 'sm:max-w-lg', lg: 'sm:max-w-2xl', xl: 'sm:max-w-4xl' };

export const overlayClass = 'fixed inset-0 z-50 bg-black/40 dark:bg-black/65';

export interface DialogProps {
  title: ReactNode;
  description?: ReactNode;
  /** The words (and icon) on the button that opens it. Not a button itself. */
  trigger?: ReactNode;
  triggerProps?: ButtonLook & { 'aria-label'?: string; disabled?: boolean };
  width?: keyof typeof WIDTHS;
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
  const { title, description, trigger, triggerProps, width = 'md', keepOnOutsideClick, children } = props;
  const labels = useLabels();
  return (
    <Primitive.Root open={props.open} onOpenChange={props.onOpenChange}>
      {trigger && (
        <Primitive.Trigger asChild>
          <Trigger {...triggerProps}>{trigger}</Trigger>
        </Primitive.Trigger>
      )}
      <Primitive.Portal>
        <Primitive.Overlay
          className={cn(overlayClass, 'flex flex-col items-center overflow-y-auto pt-8 sm:px-4 sm:py-[8vh]')}
        >
          <Primitive.Content
            {...(description ? {} : { 'aria-describedby': undefined })}
            onInteractOutside={keepOnOutsideClick ? (event) => event.preventDefault() : undefined}
            className={cn(
              'appear bg-card relative mt-auto flex w-full flex-col gap-4 rounded-t-xl border p-5 shadow-2xl outline-none sm:mt-0 sm:rounded-xl',
              WIDTHS[width],
            )}
          >
            <div className="pe-8 wrap-anywhere">
              <Primitive.Title className="text-base font-semibold">{title}</Primitive.Title>
              {description && (
                <Primitive.Description asChild>
                  <div className="text-muted-foreground mt-1">{description}</div>
                </Primitive.Description>
              )}
            </div>
            <MenuContext value={null}>{children}</MenuContext>
            <Primitive.Close asChild>
              <Button
                variant="ghost"
                size="icon"
                aria-label={labels.close}
                className="absolute end-4 top-4.5"
              >
                <X />
              </Button>
            </Primitive.Close>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export function DialogFooter({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap justify-end gap-2 pt-1">{children}</div>;
}

export function DialogCancel({ children }: { children?: ReactNode }): ReactNode {
  const labels = useLabels();
  return (
    <Primitive.Close asChild>
      <Button>{children ?? labels.cancel}</Button>
    </Primitive.Close>
  );
}
