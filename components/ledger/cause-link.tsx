import type { ReactNode } from 'react';
import { humanize } from '@/components/ui/humanize';
import { Link } from '@/components/ui/link';
import type { Cause } from '@/lib/ledger/causes';

export function CauseLink({ cause: { type, number, path } }: { cause: Cause }): ReactNode {
  const label = number ?? humanize(type);
  if (!path) return label;
  return (
    <Link href={path} prefetch={false} className="text-link whitespace-nowrap hover:underline">
      {label}
    </Link>
  );
}
