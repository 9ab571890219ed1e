'use client';

import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { EmptyState } from './empty-state';
import { useLabels } from './locale';

export interface ErrorStateProps {
  error: Error & { digest?: string };
}

/** The body of an `error.tsx`. The digest is what the server's log files the cause under. */
export function ErrorState({ error }: ErrorStateProps): ReactNode {
  const labels = useLabels();
  return (
    <EmptyState heading="h1" icon={<TriangleAlert />} title={labels.pageFailed} description={error.digest}>
      <Button onClick={() => window.location.reload()}>{labels.tryAgain}</Button>
    </EmptyState>
  );
}
