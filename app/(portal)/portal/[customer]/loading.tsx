import type { ReactNode } from 'react';
import { Skeleton } from '@/components/ui/skeleton';

export default function Loading(): ReactNode {
  return (
    <>
      <Skeleton className="h-7 w-48" />
      <Skeleton className="h-44" />
      <Skeleton className="h-56" />
    </>
  );
}
