'use client';

import type { ReactNode } from 'react';
import { ErrorState, type ErrorStateProps } from '@/components/ui/error-state';

export default function RootError({ error }: ErrorStateProps): ReactNode {
  return (
    <main className="grid min-h-dvh place-items-center">
      <ErrorState error={error} />
    </main>
  );
}
