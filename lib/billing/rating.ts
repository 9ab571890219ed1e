import { Decimal, type DecimalSource, maxDecimal, minDecimal, sumDecimals } from '@/lib/core/decimal';
import type { Step } from '@/lib/core/lines';
import { roundAmount } from '@/lib/core/money';
import type { Price, Tier } from '@/lib/core/pricing';

export interface Rating {
  amount: number;
  /** Before rounding, for a caller that prorates or subtracts and must round only once. */
  exact: Decimal;
  billable: Decimal;
  steps: Step[];
}

type AmountStep = Extract<Step, { amount: string }>;

function tierStep(tier: Tier, above: string, quantity: Decimal): AmountStep {
  return {
    kind: 'tier',
    above,
    up_to: tier.up_to,
    quantity: quantity.toString(),
    unit_amount: tier.unit_amount,
    flat_amount: String(tier.flat_amount),
    amount: quantity.times(tier.unit_amount).plus(tier.flat_amount).toString(),
  };
}

function tierSteps(price: Extract<Price, { tiers: Tier[] }>, quantity: Decimal): AmountStep[] {
  const tiers = price.tiers.map((tier, index) => ({ tier, above: price.tiers[index - 1]?.up_to ?? '0' }));
  const entered = tiers.filter(
    ({ above }, index) => quantity.gt(above) || (index === 0 && price.charge_first_tier_at_zero),
  );
  if (price.model === 'volume')
    return entered.slice(-1).map(({ tier, above }) => tierStep(tier, above, quantity));
  return entered.map(({ tier, above }) => {
    const inside = minDecimal(quantity, tier.up_to ?? quantity).minus(above);
    return tierStep(tier, above, inside);
  });
}

function modelSteps(price: Price, billable: Decimal): AmountStep[] {
  const quantity = billable.toString();
  switch (price.model) {
    case 'per_unit': {
      const amount = billable.times(price.unit_amount).toString();
      return [{ kind: 'units', quantity, unit_amount: price.unit_amount, amount }];
    }
    case 'graduated':
    case 'volume':
      return tierSteps(price, billable);
    case 'package': {
      const packages = billable.div(price.size).round(0, Decimal.roundUp);
      const amount = packages.times(price.amount).toString();
      return [
        {
          kind: 'packages',
          packages: packages.toString(),
          size: price.size,
          unit_amount: String(price.amount),
          amount,
        },
      ];
    }
    case 'percentage': {
      const amount = billable.times(price.percent).div(100).toString();
      return [{ kind: 'percentage', quantity, percent: price.percent, amount }];
    }
  }
}

function boundStep({ minimum_amount, maximum_amount }: Price, amount: Decimal): AmountStep | null {
  if (minimum_amount !== undefined && amount.lt(minimum_amount)) {
    return { kind: 'minimum', amount: String(minimum_amount) };
  }
  if (maximum_amount !== undefined && amount.gt(maximum_amount)) {
    return { kind: 'maximum', amount: String(maximum_amount) };
  }
  return null;
}

/** What a quantity costs for one period, and how that came about. `included` may be "unlimited". */
export function rate(price: Price, quantity: DecimalSource, included: DecimalSource = 0): Rating {
  const free = Decimal(included === 'unlimited' ? quantity : included);
  const billable = maxDecimal(Decimal(quantity).minus(free), 0);
  const priced = modelSteps(price, billable);
  const unbounded = sumDecimals(priced.map((step) => step.amount));
  const bound = boundStep(price, unbounded);
  const exact = bound ? Decimal(bound.amount) : unbounded;

  const steps: Step[] = [...priced, ...(bound ? [bound] : [])];
  if (free.gt(0)) {
    steps.unshift({
      kind: 'included',
      quantity: Decimal(quantity).toString(),
      included: free.toString(),
      billable: billable.toString(),
    });
  }
  return { amount: roundAmount(exact), exact, billable, steps };
}
