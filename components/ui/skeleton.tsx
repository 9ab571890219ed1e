import type { ReactNode } from 'react';
import { cn } from './cn';

export function Skeleton({ className }: { className?: string }): ReactNode {
  return <div aria-hidden className={cn('bg-muted h-4 animate-pulse rounded-md', className)} />;
}

export function TableSkeleton({ rows = 6 }: { rows?: number }): ReactNode {
  return (
    <div aria-busy className="divide-y rounded-lg border">
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} className="flex h-10 items-center gap-8 px-3">
          <Skeleton className="w-1/4" />
          <Skeleton className="w-1/3" />
          <Skeleton className="ms-auto w-16" />
        </div>
      ))}
    </div>
  );
}

export function PageSkeleton(): ReactNode {
  return (
    <div className="flex flex-col gap-5">
      <Skeleton className="h-8 w-48" />
      <TableSkeleton />
    </div>
  );
}
