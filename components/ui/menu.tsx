'use client';

import { Check, Ellipsis } from 'lucide-react';
import * as Primitive from 'radix-ui/dropdown-menu';
import { type ReactNode, useMemo, useState } from 'react';
import { Button } from './button';
import { cn } from './cn';
import { Link } from './link';
import { useLabels } from './locale';
import { MenuContext, type MenuEntryProps } from './menu-context';

export const popoverClass = 'appear bg-card z-50 rounded-lg border shadow-lg';

const itemClass =
  'data-highlighted:bg-muted flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 outline-none select-none data-disabled:opacity-55 [&_svg]:size-4 [&_svg]:shrink-0 [&_svg]:opacity-70';

export function MenuItem({
  href,
  destructive,
  keepOpen,
  children,
  ...props
}: MenuEntryProps & { href?: string }): ReactNode {
  return (
    <Primitive.Item
      asChild={href !== undefined}
      className={cn(itemClass, destructive && 'text-destructive')}
      onSelect={keepOpen ? (event) => event.preventDefault() : undefined}
      {...props}
    >
      {href === undefined ? children : <Link href={href}>{children}</Link>}
    </Primitive.Item>
  );
}

/** One of several choices, ticked when it is the current one. */
export function MenuChoice({ checked, onClick, children }: MenuEntryProps & { checked: boolean }): ReactNode {
  return (
    <Primitive.CheckboxItem checked={checked} onSelect={onClick} className={itemClass}>
      {children}
      {checked && <Check className="ms-auto" />}
    </Primitive.CheckboxItem>
  );
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return (
    <Primitive.Label className="text-muted-foreground truncate px-2 py-1.5 text-xs">
      {children}
    </Primitive.Label>
  );
}

export function MenuSeparator(): ReactNode {
  return <Primitive.Separator className="bg-border -mx-1 my-1 h-px first:hidden last:hidden" />;
}

interface MenuProps {
  /** A button. Without it, "…". */
  trigger?: ReactNode;
  label?: string;
  align?: 'start' | 'end';
  /** `MenuItem`s. A `FormDialog`, `ActionButton` or `DownloadButton` becomes one by itself. */
  children: ReactNode;
}

export function Menu({ trigger, label, align = 'end', children }: MenuProps): ReactNode {
  const labels = useLabels();
  const [state, setState] = useState<'closed' | 'open' | 'hidden'>('closed');
  const context = useMemo(
    () => ({ Item: MenuItem, hide: () => setState('hidden'), close: () => setState('closed') }),
    [],
  );
  const changeOpen = (open: boolean): void => {
    // Leaving the window closes a menu, which must not take a half-filled dialog with it.
    if (state !== 'hidden') setState(open ? 'open' : 'closed');
  };
  return (
    <Primitive.Root modal={false} open={state !== 'closed'} onOpenChange={changeOpen}>
      <Primitive.Trigger asChild>
        {trigger ?? (
          <Button variant="ghost" size="icon" aria-label={label ?? labels.moreActions}>
            <Ellipsis />
          </Button>
        )}
      </Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          align={align}
          sideOffset={4}
          collisionPadding={8}
          className={cn(
            popoverClass,
            'max-h-(--radix-dropdown-menu-content-available-height) max-w-80 min-w-48 overflow-y-auto p-1 outline-none',
            state === 'hidden' && 'invisible',
          )}
        >
          <MenuContext value={context}>{children}</MenuContext>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
