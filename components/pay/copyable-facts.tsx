import type { ReactNode } from 'react';
import { CopyButton } from '@/components/ui/copy-button';
import type { Fact } from '@/lib/core/wording';

/** Details that a payer types into their bank or wallet. */
export function CopyableFacts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl className="divide-y rounded-lg border">
      {facts.map(({ label, value }) => (
        <div key={label} className="px-3 py-2">
          <dt className="text-muted-foreground text-xs">{label}</dt>
          <dd className="flex items-center justify-between gap-2 font-medium">
            <bdi className="min-w-0 wrap-anywhere">{value}</bdi>
            <CopyButton value={value} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
