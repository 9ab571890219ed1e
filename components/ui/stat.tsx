import type { ReactNode } from 'react';
import { cn } from './cn';
import { Link } from './link';

interface StatProps {
  label: ReactNode;
  value: ReactNode;
  hint?: ReactNode;
  /** The rows behind the figure. */
  href?: string;
}

export function Stat({ label, value, hint, href }: StatProps): ReactNode {
  const className = 'min-w-0 grow basis-40 px-4 py-3.5 shadow-[0_0_0_0.5px_var(--border)] bg-card';
  const content = (
    <>
      <div className="text-muted-foreground text-[13px]">{label}</div>
      <div className="mt-1 text-xl font-semibold tracking-tight wrap-anywhere">{value}</div>
      {hint && <div className="text-muted-foreground mt-0.5 text-xs">{hint}</div>}
    </>
  );
  if (!href) return <div className={className}>{content}</div>;
  return (
    <Link href={href} className={cn(className, 'hover:bg-sidebar focus-visible:-outline-offset-2')}>
      {content}
    </Link>
  );
}

export function StatGroup({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return (
    <div className={cn('flex flex-wrap gap-px overflow-hidden rounded-lg border', className)}>{children}</div>
  );
}
