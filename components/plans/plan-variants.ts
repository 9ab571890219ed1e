// What the editor starts with when a plan is made from another.
import type { PlanView } from '@/lib/catalog/plan-schemas';
import { Decimal } from '@/lib/core/decimal';
import type { PlanItem, Price } from '@/lib/core/pricing';

const MONTHS = 12;

function forAYear(price: Price): Price {
  const unit = (amount: string): string => Decimal(amount).times(MONTHS).toString();
  const { minimum_amount: least, maximum_amount: most } = price;
  const bounds = { minimum_amount: least && least * MONTHS, maximum_amount: most && most * MONTHS };
  switch (price.model) {
    case 'per_unit':
      return { ...price, ...bounds, unit_amount: unit(price.unit_amount) };
    case 'package':
      return { ...price, ...bounds, amount: price.amount * MONTHS };
    case 'percentage':
      return { ...price, ...bounds };
    case 'graduated':
    case 'volume': {
      const tiers = price.tiers.map((tier) => ({
        ...tier,
        unit_amount: unit(tier.unit_amount),
        flat_amount: tier.flat_amount * MONTHS,
      }));
      return { ...price, ...bounds, tiers };
    }
  }
}

/** Allowances go on resetting monthly, and usage costs what it did. What is held costs twelve months' worth. */
function yearlyItem(item: PlanItem, isMetered: boolean): PlanItem {
  const isHeld = !isMetered || item.overage === 'block';
  return {
    ...item,
    reset: isMetered && item.reset === 'period' ? 'month' : item.reset,
    price: item.price && isHeld ? forAYear(item.price) : item.price,
  };
}

export function isMonthly(plan: PlanView): boolean {
  return plan.interval === 'month' && plan.interval_count === 1;
}

export function productOf(plan: PlanView): string {
  return plan.product ?? plan.name;
}

export function yearlyVariant(plan: PlanView, meteredKeys: string[]): PlanView {
  return {
    ...plan,
    key: `${plan.key}_yearly`,
    name: `${plan.name} (yearly)`,
    product: productOf(plan),
    default: false,
    interval: 'year',
    amount: plan.amount * MONTHS,
    minimum_commitment: plan.minimum_commitment * MONTHS,
    items: plan.items.map((item) => yearlyItem(item, meteredKeys.includes(item.feature))),
  };
}

export function currencyVariant(plan: PlanView, currency: string): PlanView {
  return {
    ...plan,
    key: `${plan.key}_${currency.toLowerCase()}`,
    product: productOf(plan),
    default: false,
    currency,
  };
}

export function copyOf(plan: PlanView): PlanView {
  return { ...plan, key: '', name: `Copy of ${plan.name}`, product: null, default: false };
}
