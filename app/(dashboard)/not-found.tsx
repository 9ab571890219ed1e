import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function NotFound(): ReactNode {
  return (
    <EmptyState
      heading="h1"
      icon={<SearchX />}
      title="Not found"
      description="It may have been deleted, or it may belong to another environment."
    >
      <ButtonLink href="/">Go home</ButtonLink>
    </EmptyState>
  );
}
