import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';

/** Pages one of several lists on a page, each of which keeps its cursor under its own `param`. */
export function OlderLink({ param, cursor }: { param: string; cursor: string | null }): ReactNode {
  if (!cursor) return null;
  return (
    <ButtonLink size="sm" className="self-start" href={`?${new URLSearchParams({ [param]: cursor })}`}>
      Older
    </ButtonLink>
  );
}
