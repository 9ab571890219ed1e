// What usage costs. It is always worked out from the counters' totals, so the order of arrival never matters.
import { Decimal, maxDecimal, minDecimal, sumDecimals } from '@/lib/core/decimal';
import type { DraftLine, Step } from '@/lib/core/lines';
import { formatQuantity, roundAmount } from '@/lib/core/money';
import type { Price } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';
import { DEFAULT_PRICE_KEY, type MeterTerms, priceKeyFor, type UsagePricing } from '@/lib/core/usage';
import { type CounterReading, type Overage, overageIn, type RatedSpan } from './overage';
import { rate } from './rating';

export interface UsageCharge {
  span: RatedSpan;
  feature: string;
  /** The feature and the price key. */
  key: string;
  planVersionId: string;
  amount: number;
  /** Wording a line costs more than rating it, and a spend cap needs only the amount. */
  toLine(): DraftLine;
}

function pricesOf({ price, priceBy }: UsagePricing): { priceKey: string; label: string; price: Price }[] {
  const special = Object.entries(priceBy?.prices ?? {}).map(([value, price]) => ({
    priceKey: priceKeyFor(value),
    label: `, ${value}`,
    price,
  }));
  return [{ priceKey: DEFAULT_PRICE_KEY, label: '', price }, ...special];
}

function describe(meter: MeterTerms, label: string, { used, added }: Overage): string {
  const free = used.minus(added);
  const counted = meter.type === 'gauge' ? `${formatQuantity(used)} at peak` : formatQuantity(used);
  return `${meter.name}${label} (${counted}${free.gt(0) ? `, ${formatQuantity(free)} included` : ''})`;
}

/** After a change, a price charges only what it adds from where the counter stood. */
function priceOverage(
  price: Price,
  overage: Overage,
  opensPeriod: boolean,
): { amount: number; steps: Step[] } {
  const { used, start, added } = overage;
  const whole = rate(price, maxDecimal(start.plus(added), 0));
  const before = opensPeriod ? 0 : rate(price, maxDecimal(start, 0)).amount;
  const steps = [...whole.steps];
  if (used.gt(added)) {
    const included = used.minus(added).toString();
    steps.unshift({ kind: 'included', quantity: used.toString(), included, billable: added.toString() });
  }
  if (before !== 0) steps.push({ kind: 'already_billed', amount: String(before) });
  return { amount: whole.amount - before, steps };
}

function rateFeature(
  span: RatedSpan,
  feature: string,
  counters: CounterReading[],
  earlier: UsageCharge[],
): UsageCharge[] {
  const meter = span.meters[feature];
  if (!meter?.pricing) return [];
  const { plan, taxClass } = meter.pricing;
  let waived = sumDecimals(counters.map(({ parts }) => parts[span.key]?.waived ?? 0));

  return pricesOf(meter.pricing).map(({ priceKey, label, price }) => {
    const key = `${feature}${priceKey}`;
    const overage = overageIn(span, meter, counters, priceKey);
    const priced = priceOverage(price, overage, span.step === 0);
    // A volume price can fall as usage grows. It gives back only what the same price has already charged.
    const returnable = earlier.filter(
      (charge) => charge.key === key && charge.planVersionId === plan.versionId,
    );
    const floor = sumDecimals(returnable.map((charge) => -charge.amount));
    const spared = minDecimal(waived, Math.max(priced.amount, 0));
    waived = waived.minus(spared);
    const amount = roundAmount(maxDecimal(Decimal(priced.amount).minus(spared), floor));
    const isPlain = price.model === 'per_unit' && overage.added.times(price.unit_amount).round().eq(amount);

    const toLine = (): DraftLine => ({
      type: 'usage',
      description: describe(meter, label, overage),
      quantity: overage.added.toString(),
      unitAmount: isPlain ? price.unit_amount : undefined,
      amount,
      steps: spared.gt(0) ? [...priced.steps, { kind: 'spend_cap', amount: String(amount) }] : priced.steps,
      period: { start: toIso(span.startsAt), end: toIso(span.endsAt) },
      plan,
      taxClass,
      feature,
    });
    return { span, feature, key, planVersionId: plan.versionId, amount, toLine };
  });
}

/** The charges of one period's spans, which must be given in order. */
export function ratePeriod(spans: RatedSpan[], counters: CounterReading[]): UsageCharge[] {
  const charges: UsageCharge[] = [];
  for (const span of spans) {
    for (const feature of Object.keys(span.meters)) {
      const own = counters.filter((counter) => counter.feature === feature);
      charges.push(...rateFeature(span, feature, own, charges));
    }
  }
  return charges;
}
