// What a period's usage costs, before discount.
import { type Decimal, maxDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import type { DraftLine, Step } from '@/lib/core/lines';
import { formatQuantity, roundAmount, sumAmounts } from '@/lib/core/money';
import type { Price } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';
import { proratedLimit } from './allowance';
import { type Charge, planLineFields } from './charge';
import type { MeterTerms, PeriodFacts, SpendCap, UsagePricing } from './facts';
import { type MeteredPeriod, type Quantities, quantitiesAt, usageInPeriod } from './period-usage';
import { compareText, type Position } from './position';
import { shareBetween } from './proration';
import { rate } from './rating';
import { DEFAULT_PRICE_KEY, priceKeyFor, type SegmentUsage } from './segments';
import { intervalOf, toRealTime, toServiceTime } from './service-time';
import { type Stretch, stretchesOf } from './usage-stretches';

export interface UsageCharge extends Charge {
  feature: string;
  /** What a spend cap took off it. */
  waived: number;
}

interface PriceRow {
  key: string;
  label: string;
  price: Price;
}

/** One stretch at one price. Its quantities and its cost run on from the start of its run. */
interface Slice {
  stretch: Stretch;
  /** When the next stretch begins. Null for the last. */
  endsAt: string | null;
  feature: string;
  row: PriceRow;
  before: Slice | undefined;
  quantities: Quantities;
  /** What the period had used of its allowance before this stretch. */
  includedEarlier: Decimal;
  cost: number;
  /** What its run costs with no usage at all, which no spend cap lowers. */
  floor: number;
  waived: number;
  steps: Step[];
}

const NO_USAGE: Quantities = { used: ZERO, covered: ZERO, overage: ZERO };

function priceRows({ price, priceBy }: UsagePricing): PriceRow[] {
  const special = Object.entries(priceBy?.prices ?? {}).map(([value, own]) => ({
    key: priceKeyFor(value),
    label: `, ${value}`,
    price: own,
  }));
  return [{ key: DEFAULT_PRICE_KEY, label: '', price }, ...special];
}

/** The share of an amount for a whole period that falls between two instants. Without an end, it is what was paid for. */
function shareOfPeriod(facts: PeriodFacts, amount: number, start: string, end: string | null): number {
  const interval = intervalOf(facts);
  const paidUntil = end ?? (facts.end?.creditsUnused ? facts.end.at : null);
  const until = paidUntil ? toServiceTime(facts.pauses, paidUntil) : interval.end;
  return roundAmount(shareBetween(amount, interval, toServiceTime(facts.pauses, start), until));
}

function earlierUnitsStep(units: Decimal, amount: number): Step {
  return { kind: 'earlier_units', quantity: units.toString(), amount: String(amount) };
}

/** A new price charges only what it adds: its tiers start at the units that `earlier` prices billed. */
function priceRun(facts: PeriodFacts, slices: Slice[], earlier: Decimal | undefined): void {
  const [first] = slices as [Slice];
  const { minimum_amount: minimum = 0, maximum_amount: maximum, ...unbounded } = first.row.price;
  const price = {
    ...unbounded,
    maximum_amount: maximum && shareOfPeriod({ ...facts, end: null }, maximum, facts.start, null),
  };
  const costOf = (units: Decimal): ReturnType<typeof rate> =>
    rate(price, maxDecimal(units.plus(earlier ?? 0), 0));
  const atZero = costOf(ZERO).amount;
  const billedEarlier = earlier ? atZero : 0;
  const minimumBy = ({ endsAt }: Slice): number =>
    minimum && shareOfPeriod(facts, minimum, first.stretch.at, endsAt);
  const floor = Math.max(minimumBy(slices.at(-1) as Slice), atZero - billedEarlier);

  // A volume price or a last reading can fall. That lowers the earlier charges, so that none is ever negative.
  let ceiling = Infinity;
  for (const slice of slices.toReversed()) {
    const { amount, steps } = costOf(slice.quantities.overage);
    const [added, least] = [amount - billedEarlier, minimumBy(slice)];
    if (earlier && billedEarlier !== 0) steps.push(earlierUnitsStep(earlier, billedEarlier));
    if (added < least) steps.push({ kind: 'minimum', amount: String(least) });
    if (added > ceiling) steps.push({ kind: 'lowered_later', amount: String(ceiling) });
    ceiling = Math.min(ceiling, Math.max(added, least));
    Object.assign(slice, { cost: ceiling, floor, steps });
  }
}

function sliceFeature(period: MeteredPeriod, feature: string, spendCaps: SpendCap[]): Slice[] {
  const stretches = stretchesOf(period.facts, feature, spendCaps);
  const counters = usageInPeriod(period, feature);
  const usageBetween = (from: Position, until: Position | null): SegmentUsage[][] =>
    counters.map((usage) =>
      usage.filter(({ segment }) => segment.from >= from && (!until || segment.from < until)),
    );

  const billedUnits = new Map<string, Decimal>();
  return [...groupBy(stretches, ({ run }) => run).values()].flatMap((run) => {
    const [first] = run as [Stretch];
    const rows = first.meter?.pricing ? priceRows(first.meter.pricing) : [];
    const keys = rows.map(({ key }) => key);
    return rows.flatMap((row) => {
      const slices: Slice[] = [];
      for (const stretch of run) {
        // Usage that is dated ahead can reach a period before its renewal has.
        const usage = usageBetween(first === stretches[0] ? '' : first.from, stretch.until);
        const endsAt = stretches[stretches.indexOf(stretch) + 1]?.at ?? null;
        const unpriced = { cost: 0, floor: 0, waived: 0, steps: [] };
        const quantities = quantitiesAt(usage, row.key, keys);
        const earlier = stretch === stretches[0] ? [] : usageBetween('', stretch.from).flat();
        const includedEarlier = sumDecimals(earlier.map(({ included }) => included));
        slices.push({
          stretch,
          endsAt,
          feature,
          row,
          before: slices.at(-1),
          quantities,
          includedEarlier,
          ...unpriced,
        });
      }
      const earlier = billedUnits.get(row.key);
      priceRun(period.facts, slices, earlier);
      billedUnits.set(row.key, (slices.at(-1) as Slice).quantities.overage.plus(earlier ?? 0));
      return slices;
    });
  });
}

/** Each cap bounds what the period has cost by then, so changing it neither forgives nor bills earlier usage. */
function applySpendCaps(slices: Slice[]): void {
  let spent = sumAmounts(slices.filter(({ before }) => !before).map(({ floor }) => floor));
  for (const slice of slices.toSorted((first, second) =>
    compareText(first.stretch.from, second.stretch.from),
  )) {
    const rise = Math.max(slice.cost, slice.floor) - Math.max(slice.before?.cost ?? 0, slice.floor);
    const { spendCap } = slice.stretch;
    slice.waived = spendCap === null ? 0 : Math.max(rise - Math.max(spendCap - spent, 0), 0);
    spent += rise - slice.waived;
  }
}

function allowanceSteps(
  meter: MeterTerms,
  { used, covered, overage }: Quantities,
  includedEarlier: Decimal,
): Step[] {
  const steps: Step[] = [];
  const [billable, prorated] = [covered.plus(overage), proratedLimit(meter)];
  if (meter.limit !== null && prorated !== null && prorated !== meter.limit)
    steps.push({ kind: 'allowance_proration', full: meter.limit, prorated });
  if (includedEarlier.gt(0) && meter.reset === 'period' && !meter.per)
    steps.push({ kind: 'allowance_used', quantity: includedEarlier.toString() });
  if (used.gt(billable)) {
    const included = used.minus(billable).toString();
    steps.push({ kind: 'included', quantity: used.toString(), included, billable: billable.toString() });
  }
  if (covered.gt(0)) steps.push({ kind: 'grants', quantity: covered.toString() });
  return steps;
}

function usageLine(slices: Slice[], { amount, waived }: UsageCharge, period: DraftLine['period']): DraftLine {
  const [{ stretch, before, row, feature, includedEarlier }] = slices as [Slice];
  const last = slices.at(-1) as Slice;
  const meter = stretch.meter as MeterTerms;
  const { plan } = meter.pricing as UsagePricing;
  const added = (field: keyof Quantities): Decimal =>
    last.quantities[field].minus((before?.quantities ?? NO_USAGE)[field]);
  const own = { used: added('used'), covered: added('covered'), overage: added('overage') };

  const steps = [...allowanceSteps(meter, own, includedEarlier), ...last.steps];
  if (before?.cost) steps.push(earlierUnitsStep(before.quantities.overage, before.cost));
  if (waived > 0) steps.push({ kind: 'spend_cap', amount: String(amount) });

  const free = own.used.minus(own.overage);
  const counted = `${formatQuantity(own.used)} ${meter.type === 'gauge' && !before ? 'at peak' : 'used'}`;
  const counts = free.gt(0) ? `${counted}, ${formatQuantity(free)} included` : counted;
  return {
    ...planLineFields(plan),
    type: 'usage',
    description: `${plan.name}: ${meter.name}${row.label} (${counts})`,
    quantity: own.overage.toString(),
    unitAmount: row.price.model === 'per_unit' ? row.price.unit_amount : undefined,
    amount,
    steps,
    period,
    feature,
  };
}

function toCharge(facts: PeriodFacts, key: string, slices: Slice[]): UsageCharge {
  const [{ stretch, before, feature }] = slices as [Slice];
  const last = slices.at(-1) as Slice;
  const endsAt = last.endsAt ?? facts.end?.at ?? toIso(toRealTime(facts.pauses, facts.interval.end));
  const waived = sumAmounts(slices.map((slice) => slice.waived));
  const offset = facts.inherited?.offsets[key]?.amount ?? 0;
  const charge: UsageCharge = {
    key,
    kind: 'usage',
    feature,
    plan: (stretch.meter?.pricing as UsagePricing).plan,
    amount: Math.max(last.cost - (before?.cost ?? 0) - waived + offset, 0),
    waived,
    discount: 0,
    from: stretch.from,
    time: { start: toServiceTime(facts.pauses, stretch.at), end: toServiceTime(facts.pauses, endsAt) },
    dueFrom: last.stretch.replacedFrom ?? facts.end?.from ?? null,
    accrues: stretch.meter?.type === 'gauge',
    toLine: () => usageLine(slices, charge, { start: stretch.at, end: endsAt }),
  };
  return charge;
}

/** In order of time. An open period is rated as if it had no more usage, and ran to its end. */
export function rateUsage(period: MeteredPeriod, spendCaps: SpendCap[]): UsageCharge[] {
  const meters = period.facts.terms.flatMap((terms) => Object.entries(terms.meters));
  const features = new Set(meters.filter(([, meter]) => meter.pricing).map(([feature]) => feature));
  // Sorted, since stored facts do not keep the order of their keys.
  const slices = [...features].sort().flatMap((feature) => sliceFeature(period, feature, spendCaps));
  applySpendCaps(slices);

  const byCharge = groupBy(
    slices,
    ({ feature, row, stretch }) => `usage:${feature}${row.key}@${stretch.charge}`,
  );
  return [...byCharge]
    .map(([key, own]) => toCharge(period.facts, key, own))
    .sort((first, second) => compareText(first.from, second.from) || compareText(first.key, second.key));
}
