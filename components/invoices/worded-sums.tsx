import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import type { SumText } from '@/lib/documents/totals-text';

/** The sums under the lines of an invoice that its buyer reads. */
export function WordedSums({ sums, className }: { sums: SumText[]; className?: string }): ReactNode {
  return (
    <dl className={cn('flex flex-col gap-1.5', className)}>
      {sums.map(({ label, value, strong }, index) => (
        <div key={index} className={cn('flex justify-between gap-6', strong && 'font-semibold')}>
          <dt className="wrap-anywhere">{label}</dt>
          <dd className="whitespace-nowrap tabular-nums">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
