import type { ReactNode } from 'react';
import type { Page } from '@/lib/operation/list';

export function MoreNote({ page }: { page: Page<unknown> }): ReactNode {
  if (!page.has_more) return null;
  return (
    <p className="text-muted-foreground text-xs">
      The newest {page.data.length} of {page.total?.toLocaleString('en')}. The API lists them all.
    </p>
  );
}
