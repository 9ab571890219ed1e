'use client';

import { lazy, type ReactNode, Suspense } from 'react';
import type { ErrorStateProps } from '@/components/ui/error-state';

// Every page loads this file, and would get a second copy of the interface kit with it.
const ErrorState = lazy(async () => ({ default: (await import('@/components/ui/error-state')).ErrorState }));

export default function RootError({ error }: ErrorStateProps): ReactNode {
  return (
    <main className="grid min-h-dvh place-items-center">
      <Suspense>
        <ErrorState error={error} />
      </Suspense>
    </main>
  );
}
