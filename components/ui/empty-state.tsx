import type { ReactNode } from 'react';
import { cn } from './cn';

interface EmptyStateProps {
  icon?: ReactNode;
  title: ReactNode;
  description?: ReactNode;
  /** `h1` when it is all that the page shows. */
  heading?: 'h1' | 'p';
  className?: string;
  /** What to do next. */
  children?: ReactNode;
}

export function EmptyState({
  icon,
  title,
  description,
  heading: Heading = 'p',
  className,
  children,
}: EmptyStateProps): ReactNode {
  return (
    <div className={cn('flex flex-col items-center px-6 py-14 text-center', className)}>
      {icon && (
        <div className="bg-muted text-muted-foreground mb-3 grid size-10 place-items-center rounded-lg [&_svg]:size-5">
          {icon}
        </div>
      )}
      <Heading className="text-[15px] font-semibold">{title}</Heading>
      {description && <p className="text-muted-foreground mt-1 max-w-sm text-balance">{description}</p>}
      {children && <div className="mt-4 flex flex-wrap justify-center gap-2">{children}</div>}
    </div>
  );
}

/** The empty state of one section among several: a single quiet line. */
export function EmptyNote({ children }: { children: ReactNode }): ReactNode {
  return <div className="text-muted-foreground rounded-lg border border-dashed px-4 py-3">{children}</div>;
}
