import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import type { Option } from './input';

export function Checkbox({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return (
    <input
      type="checkbox"
      className={cn('accent-primary size-4 shrink-0 cursor-pointer', className)}
      {...props}
    />
  );
}

export function Switch({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return (
    <input
      type="checkbox"
      role="switch"
      className={cn(
        'bg-input checked:bg-primary relative h-5 w-8.5 shrink-0 cursor-pointer appearance-none rounded-full transition-colors disabled:opacity-55',
        'before:absolute before:start-0.5 before:top-0.5 before:size-4 before:rounded-full before:bg-white before:shadow-sm before:transition-all checked:before:start-4',
        className,
      )}
      {...props}
    />
  );
}

interface RadioCardsProps {
  name: string;
  options: readonly Option[];
  value: string | undefined;
  onValueChange: (value: string) => void;
  className?: string;
}

/** Put it in a `fieldset` with a legend, as `RadioField` does. */
export function RadioCards({ name, options, value, onValueChange, className }: RadioCardsProps): ReactNode {
  return (
    <div className={cn('grid gap-2', className)}>
      {options.map((option) => (
        <label
          key={option.value}
          className="border-input bg-card has-checked:border-link has-checked:bg-primary/5 flex cursor-pointer gap-2.5 rounded-lg border px-3 py-2.5 has-disabled:cursor-default has-disabled:opacity-55"
        >
          <input
            type="radio"
            className="accent-primary mt-0.5 size-4 shrink-0"
            name={name}
            value={option.value}
            checked={option.value === value}
            disabled={option.disabled}
            onChange={() => onValueChange(option.value)}
          />
          <span className="min-w-0">
            <span className="block font-medium">{option.label}</span>
            {option.description && (
              <span className="text-muted-foreground block text-[13px]">{option.description}</span>
            )}
          </span>
        </label>
      ))}
    </div>
  );
}
