import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

// 16 px on phones, where smaller text makes the browser zoom in on focus.
export const controlClass =
  'border-input bg-card placeholder:text-muted-foreground aria-invalid:border-destructive disabled:bg-muted disabled:text-muted-foreground h-9 w-full min-w-0 rounded-md border px-2.5 text-base shadow-xs focus-visible:-outline-offset-1 sm:h-8 sm:text-sm';

export function Input({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return <input className={cn(controlClass, className)} {...props} />;
}

export function Textarea({ className, ...props }: ComponentProps<'textarea'>): ReactNode {
  return <textarea rows={3} className={cn(controlClass, 'h-auto py-1.5 sm:h-auto', className)} {...props} />;
}

export interface Option {
  value: string;
  label: string;
  description?: ReactNode;
  disabled?: boolean;
}

export interface SelectProps extends ComponentProps<'select'> {
  options?: readonly Option[];
  /** The label of an empty first option. */
  placeholder?: string;
}

export function Select({ options, placeholder, className, children, ...props }: SelectProps): ReactNode {
  return (
    <span className={cn('relative block min-w-0', className)}>
      <select className={cn(controlClass, 'appearance-none truncate pe-8')} {...props}>
        {placeholder !== undefined && <option value="">{placeholder}</option>}
        {options?.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
        {children}
      </select>
      <ChevronDown className="text-muted-foreground pointer-events-none absolute end-2 top-1/2 size-4 -translate-y-1/2" />
    </span>
  );
}
