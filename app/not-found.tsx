import type { ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';

export default function NotFound(): ReactNode {
  return (
    <main className="grid min-h-dvh place-items-center">
      <EmptyState
        heading="h1"
        title="Page not found"
        description="Check the address, or ask for a new link."
      />
    </main>
  );
}
