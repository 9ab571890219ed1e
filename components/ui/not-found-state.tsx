'use client';

import type { ReactNode } from 'react';
import { EmptyState } from './empty-state';
import { useLabels } from './locale';

/** The body of a `not-found.tsx` on a translated surface. */
export function NotFoundState(): ReactNode {
  const labels = useLabels();
  return <EmptyState heading="h1" title={labels.pageNotFound} description={labels.checkAddress} />;
}
