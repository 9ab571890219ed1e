'use client';

import { Menu as MenuIcon } from 'lucide-react';
import * as Dialog from 'radix-ui/dialog';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { overlayClass } from '@/components/ui/overlay';

export function MobileDrawer({ children }: { children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  const closeOnLink = ({ target }: MouseEvent): void => {
    if (target instanceof Element && target.closest('a')) setOpen(false);
  };
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger asChild>
        <Button variant="ghost" size="icon" className="-ms-2 size-9 lg:hidden" aria-label="Open navigation">
          <MenuIcon />
        </Button>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className={overlayClass} />
        <Dialog.Content
          aria-describedby={undefined}
          onClick={closeOnLink}
          className="bg-sidebar fixed inset-y-0 start-0 z-50 w-64 border-e shadow-2xl outline-none"
        >
          <Dialog.Title className="sr-only">Navigation</Dialog.Title>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
