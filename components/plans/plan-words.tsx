import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import type { Filter } from '@/components/ui/data-table-controls';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import type { PlanView, Pricing } from '@/lib/catalog/plan-schemas';
import { formatMoney } from '@/lib/core/money';
import type { PlanItem } from '@/lib/core/pricing';

export const ARCHIVED_FILTER: Filter = {
  name: 'archived',
  label: 'Status',
  unset: 'Not archived',
  options: [{ value: 'true', label: 'Archived' }],
};

function intervalInWords({
  interval,
  interval_count: count,
}: Pick<Pricing, 'interval' | 'interval_count'>): string {
  return count === 1 ? `a ${interval}` : `every ${count} ${interval}s`;
}

function itemPrice({ feature, price }: PlanItem, currency: string, features: FeatureView[]): string[] {
  if (!price) return [];
  const name = features.find(({ key }) => key === feature)?.name ?? feature;
  return [price.model === 'per_unit' ? `${name} at ${formatMoney(price.unit_amount, currency)}` : name];
}

/** "$49.00 a month + Seats at $12.00" */
export function priceInWords(pricing: Pricing, features: FeatureView[]): string {
  const { amount, currency, items } = pricing;
  const extras = items.flatMap((item) => itemPrice(item, currency, features)).join(', ');
  const every = intervalInWords(pricing);
  const billed = pricing.interval_count === 1 ? `every ${pricing.interval}` : every;
  if (amount === 0) return extras ? `${extras} (${billed})` : 'Free';
  return [`${formatMoney(amount, currency)} ${every}`, extras].filter(Boolean).join(' + ');
}

export function PlanBadges({ plan }: { plan: PlanView }): ReactNode {
  return (
    <span className="inline-flex gap-1 align-middle">
      {plan.kind === 'addon' && <Badge>Add-on</Badge>}
      {plan.default && <Badge tone="info">Default</Badge>}
      {!plan.public && <Badge>Private</Badge>}
      {plan.archived_at && <Badge tone="warning">Archived</Badge>}
    </span>
  );
}
