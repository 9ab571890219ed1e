import type { ReactNode } from 'react';
import { cn } from './cn';

const LAYOUTS = {
  rows: { list: 'gap-2', item: 'grid grid-cols-[minmax(6.5rem,1fr)_2fr] gap-4' },
  stacked: { list: 'gap-3', item: 'grid gap-0.5' },
  grid: { list: 'grid-cols-2 gap-4 md:grid-cols-4', item: 'grid content-start gap-0.5' },
  totals: { list: 'gap-1.5', item: 'flex justify-between gap-6 last:font-semibold last:*:text-foreground' },
};

interface DescriptionListProps {
  /** An entry that is false is left out, and an empty value shows as a dash. */
  items: ({ label: string; value: ReactNode } | false | null | undefined)[];
  layout?: keyof typeof LAYOUTS;
  className?: string;
}

export function DescriptionList({ items, layout = 'rows', className }: DescriptionListProps): ReactNode {
  return (
    <dl className={cn('grid', LAYOUTS[layout].list, className)}>
      {items.map(
        (item, index) =>
          item && (
            <div key={index} className={LAYOUTS[layout].item}>
              <dt className="text-muted-foreground">{item.label}</dt>
              <dd className="min-w-0 wrap-anywhere">
                {item.value === 0 ? 0 : item.value || <span className="text-muted-foreground">—</span>}
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}
