import { allowanceOf } from '@/lib/billing/allowance';
import { monthlyAmount } from '@/lib/billing/terms';
import type { Decimal } from '@/lib/core/decimal';
import type { CustomerState } from './customer-state';
import type { ListedPlan } from './catalog-view';
import { isCounted } from '../ingest/resolve';
import type { Meter } from './meter';

const monthlyPrice = ({ priced }: ListedPlan): number => monthlyAmount(priced.amount, priced);

/** The cheapest public plan whose allowance covers `needed`, or failing that one that sells or allows more. */
export function suggestPlan(
  { catalog, customer, activeSubscriptions }: CustomerState,
  { feature, allowance }: Meter,
  needed: Decimal,
): string | null {
  const held = [...allowance.grantedBy, ...activeSubscriptions.map(({ terms }) => terms.plan.key)];
  const candidates = catalog.listedPlans
    .filter(({ plan }) => plan.isPublic && !held.includes(plan.key))
    .filter(({ priced }) => priced.currency === (customer.currency ?? priced.currency))
    .sort((first, second) => monthlyPrice(first) - monthlyPrice(second))
    .flatMap(({ priced }) => {
      const offered = allowanceOf({ plan: priced, addons: [], quantities: {} }, feature.key);
      const sellsMore = priced.items.some((item) => item.feature === feature.key && item.price);
      return offered
        ? [{ key: priced.key, limit: offered.limit, stretches: sellsMore || offered.overage !== 'block' }]
        : [];
    });
  const hasLimit = isCounted(feature) || feature.type === 'entity';
  const covering = candidates.find(({ limit }) => !hasLimit || limit === null || needed.lte(limit));
  return (covering ?? candidates.find(({ stretches }) => stretches))?.key ?? null;
}
