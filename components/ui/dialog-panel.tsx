'use client';

import { X } from 'lucide-react';
import * as Primitive from 'radix-ui/dialog';
import type { ReactNode, RefObject } from 'react';
import { Button } from './button';
import { cn } from './cn';
import type { DialogProps } from './dialog';
import { useLabels } from './locale';
import { MenuContext } from './menu-context';
import { overlayClass } from './overlay';

const WIDTHS = { sm: 'sm:max-w-md', md: 'sm:max-w-lg', lg: 'sm:max-w-2xl', xl: 'sm:max-w-4xl' };

/** An open dialog. Closing it gives the focus back to `opener`. */
export default function DialogPanel(
  props: DialogProps & { opener: RefObject<HTMLElement | null> },
): ReactNode {
  const { title, description, width = 'md', keepOnOutsideClick, children } = props;
  const labels = useLabels();
  return (
    <Primitive.Root open onOpenChange={props.onOpenChange}>
      <Primitive.Portal>
        <Primitive.Overlay
          className={cn(overlayClass, 'flex flex-col items-center overflow-y-auto pt-8 sm:px-4 sm:py-[8vh]')}
        >
          <Primitive.Content
            {...(description ? {} : { 'aria-describedby': undefined })}
            onCloseAutoFocus={(event) => {
              event.preventDefault();
              props.opener.current?.focus();
            }}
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
