// The one function that prices a period. It knows nothing of invoices, and so nothing of when or how it is billed.
import { sumDecimals } from '@/lib/core/decimal';
import { roundAmount, sumAmounts } from '@/lib/core/money';
import { rateAdvance } from './advance-charges';
import { type Charge, planLineFields } from './charge';
import { applyDiscounts } from './discounts';
import { openingTerms, type PeriodFacts, type SpendCap } from './facts';
import type { MeteredPeriod } from './period-usage';
import { shareBetween } from './proration';
import { intervalOf, toServiceTime } from './service-time';
import { rateUsage } from './usage-charges';

/** Tops the period up to its commitment. Each plan's counts for the time in which that plan was in force. */
function trueUpCharges(facts: PeriodFacts, charges: Charge[]): Charge[] {
  const plan = facts.terms.findLast(({ commitment }) => commitment)?.commitment?.plan;
  if (!plan) return [];
  const interval = intervalOf(facts);
  const end = facts.end ? toServiceTime(facts.pauses, facts.end.at) : interval.end;
  const starts = facts.terms.map(({ at }) => toServiceTime(facts.pauses, at));
  const shares = facts.terms.map(({ commitment }, index) =>
    shareBetween(commitment?.amount ?? 0, interval, starts[index] ?? end, starts[index + 1] ?? end),
  );
  const commitment = roundAmount(sumDecimals([...shares, facts.inherited?.committed ?? 0]));
  const counted = charges.filter(({ kind }) => kind !== 'setup');
  const spent = sumAmounts([...counted.map(({ amount }) => amount), facts.inherited?.spent ?? 0]);
  const amount = Math.max(commitment - spent, 0);

  const toLine: Charge['toLine'] = () => ({
    ...planLineFields(plan),
    type: 'true_up',
    description: `Minimum commitment on ${plan.name}`,
    quantity: '1',
    amount,
    period: { start: facts.start, end: facts.end?.at ?? facts.interval.end },
    steps: [{ kind: 'commitment', commitment: String(commitment), spent: String(spent) }],
  });
  const [from, dueFrom] = [openingTerms(facts).from, facts.end?.from ?? null];
  const time = { start: new Date(facts.start), end };
  return [
    {
      key: 'true_up',
      kind: 'true_up',
      plan,
      amount,
      discount: 0,
      from,
      time,
      dueFrom,
      accrues: true,
      toLine,
    },
  ];
}

/** Every charge of a period, with its discount: what is billed in advance, then usage, then the true-up. */
export function ratePeriod(period: MeteredPeriod, spendCaps: SpendCap[]): Charge[] {
  const { facts } = period;
  const purchases = rateAdvance(facts);
  const advance = purchases.flatMap(({ begun, inherited = [] }) => [...inherited, ...begun]);
  const usage = rateUsage(period, spendCaps);
  const arrears = [...usage, ...trueUpCharges(facts, [...advance, ...usage])];

  applyDiscounts(facts, purchases, arrears);
  const charges = [...advance, ...arrears];
  for (const charge of charges) {
    const offset = facts.inherited?.offsets[charge.key]?.discount ?? 0;
    charge.discount = Math.min(Math.max(charge.discount + offset, 0), charge.amount);
  }
  return charges;
}
