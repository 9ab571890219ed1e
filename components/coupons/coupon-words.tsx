import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { countOf } from '@/components/ui/humanize';
import type { CouponView } from '@/lib/catalog/coupon-schemas';
import { formatMoney, formatQuantity } from '@/lib/core/money';

type Redeemable = Pick<CouponView, 'archived_at' | 'expires_at' | 'max_redemptions' | 'redemptions'> & {
  starts_at?: string | null;
};

export function discountInWords({ percent, amount, currency, duration, cycles, months }: CouponView): string {
  const size = amount !== null && currency ? formatMoney(amount, currency) : `${percent}%`;
  const lasting = {
    once: 'once',
    forever: 'for ever',
    repeating: `for ${months === null ? countOf(cycles ?? 1, 'billing cycle') : countOf(months, 'month')}`,
  };
  return `${size} off, ${lasting[duration]}`;
}

export function usesInWords({ redemptions, max_redemptions: most }: Redeemable): string {
  return most === null
    ? formatQuantity(redemptions)
    : `${formatQuantity(redemptions)} of ${formatQuantity(most)}`;
}

function whyClosed(redeemable: Redeemable, now: Date): string | undefined {
  if (redeemable.archived_at) return 'Archived';
  if (redeemable.expires_at && new Date(redeemable.expires_at) <= now) return 'Expired';
  if (redeemable.starts_at && new Date(redeemable.starts_at) > now) return 'Not started';
  return redeemable.redemptions >= (redeemable.max_redemptions ?? Infinity) ? 'Used up' : undefined;
}

/** Whether a coupon or a code can be redeemed at the environment's time. */
export function RedeemableBadge({ redeemable, now }: { redeemable: Redeemable; now: Date }): ReactNode {
  const reason = whyClosed(redeemable, now);
  return reason ? <Badge>{reason}</Badge> : <Badge tone="success">Active</Badge>;
}
