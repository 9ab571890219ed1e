import type { ReactNode } from 'react';
import type { DiscountText } from '@/lib/documents/line-text';

/** Goes under the line that it covers, with its label and amount together so that it fits any column. */
export function LineDiscount({ discount }: { discount: DiscountText | null }): ReactNode {
  if (!discount) return null;
  return (
    <p className="text-muted-foreground flex flex-wrap gap-x-2 text-xs">
      <bdi>{discount.label}</bdi>
      <bdi className="whitespace-nowrap tabular-nums">{discount.value}</bdi>
    </p>
  );
}
