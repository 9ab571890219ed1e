'use client';

import { Command } from 'cmdk';
import { ChevronsUpDown } from 'lucide-react';
import * as Popover from 'radix-ui/popover';
import { type ReactNode, useState } from 'react';
import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';
import { cn } from './cn';
import type { ControlProps } from './field';
import { controlClass, type Option } from './input';
import { useLabels } from './locale';
import { popoverClass } from './menu';
import { usePreview } from './use-operation';

const SEARCH_DELAY_MS = 150;

export const commandItemClass =
  'data-[selected=true]:bg-muted flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 py-1';

export interface ComboboxProps<Op extends Operation> extends Partial<Omit<ControlProps, 'onBlur'>> {
  /** A read operation, asked again as the text changes. */
  operation: Op['name'];
  toInput: (search: string) => InputOf<Op>;
  toOptions: (answer: OutputOf<Op>) => Option[];
  selected: Option | undefined;
  /** `answer` is the one that the option came from. */
  onSelect: (option: Option | undefined, answer: OutputOf<Op> | undefined) => void;
  placeholder?: string;
  /** Offers a first choice with these words, which empties the selection. */
  clearLabel?: string;
  'aria-label'?: string;
}

/** Picks one of too many things to list, by searching on the server. */
export function Combobox<Op extends Operation>(props: ComboboxProps<Op>): ReactNode {
  const { operation, toInput, toOptions, selected, onSelect, placeholder, clearLabel } = props;
  const labels = useLabels();
  const [open, setOpen] = useState(false);
  const [search, setSearch] = useState('');
  const { data, error, loading } = usePreview<Op>(operation, open ? toInput(search) : null, SEARCH_DELAY_MS);
  const options = data === undefined ? [] : toOptions(data);

  function choose(option: Option | undefined): void {
    onSelect(option, data);
    setOpen(false);
    setSearch('');
  }

  return (
    <Popover.Root modal open={open} onOpenChange={setOpen}>
      <Popover.Trigger
        role="combobox"
        id={props.id}
        name={props.name}
        disabled={props.disabled}
        aria-label={props['aria-label']}
        aria-required={props.required}
        aria-invalid={props['aria-invalid']}
        aria-describedby={props['aria-describedby']}
        className={cn(controlClass, 'flex items-center justify-between gap-2')}
      >
        <span className={cn('truncate', !selected && 'text-muted-foreground')}>
          {selected?.label ?? placeholder ?? labels.choose}
        </span>
        <ChevronsUpDown className="text-muted-foreground size-4 shrink-0" />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          align="start"
          sideOffset={4}
          aria-label={labels.search}
          className={cn(popoverClass, 'w-(--radix-popover-trigger-width) min-w-64')}
        >
          <Command shouldFilter={false} label={labels.search}>
            <Command.Input
              value={search}
              onValueChange={setSearch}
              maxLength={200}
              placeholder={labels.search}
              className="placeholder:text-muted-foreground h-9 w-full border-b px-3 text-base outline-none sm:text-sm"
            />
            <Command.List className="max-h-64 overflow-y-auto p-1">
              {clearLabel && selected && !search && (
                <Command.Item onSelect={() => choose(undefined)} className={commandItemClass}>
                  {clearLabel}
                </Command.Item>
              )}
              {options.map((option) => (
                <Command.Item
                  key={option.value}
                  value={option.value}
                  disabled={option.disabled}
                  onSelect={() => choose(option)}
                  className={commandItemClass}
                >
                  <span className="truncate">{option.label}</span>
                  <span className="text-muted-foreground ms-auto truncate text-xs">{option.description}</span>
                </Command.Item>
              ))}
            </Command.List>
            {options.length === 0 && (
              <p role="status" className="text-muted-foreground px-3 pt-1 pb-3">
                {loading ? labels.loading : (error?.message ?? labels.noResults)}
              </p>
            )}
          </Command>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
