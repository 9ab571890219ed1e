import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export function Card({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return <div className={cn('bg-card min-w-0 rounded-lg border p-4', className)} {...props} />;
}

interface SectionProps extends Omit<ComponentProps<'section'>, 'title'> {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
}

/** A titled part of a page. It draws no box: tables bring their own, and `Card` gives one to the rest. */
export function Section({
  title,
  description,
  actions,
  className,
  children,
  ...props
}: SectionProps): ReactNode {
  return (
    <section className={cn('flex min-w-0 flex-col gap-3', className)} {...props}>
      <div className="flex min-h-7 flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <div className="min-w-0">
          <h2 className="text-[15px] font-semibold">{title}</h2>
          {description && (
            <p className="text-muted-foreground mt-0.5 max-w-prose text-[13px]">{description}</p>
          )}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
