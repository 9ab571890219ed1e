import type { SpendCap } from '@/lib/billing/facts';
import type { MeteredPeriod } from '@/lib/billing/period-usage';
import type { Segment } from '@/lib/billing/segments';
import { Decimal, minDecimal, ZERO } from '@/lib/core/decimal';
import { type Counter, counterId, type CounterKey, emptyCounter } from '../counters';
import { excessOf, withDraws } from '../credits/draws';
import { requireFeature } from '../entitlements/catalog-view';
import { currentMeter, type Meter } from '../entitlements/meter';
import type { UsageBatch } from './batch';
import { balanceKey } from './batch-reads';
import { segmentAfter, segmentOf, withUnits } from './move-counter';
import { spentIn } from './period-spend';
import type { ResolvedUsage } from './resolve';

/** A period's counters as they would be after more usage. The real ones stay as they are. */
class Projection {
  readonly counters: Map<string, Counter>;
  /** By feature. */
  private readonly drawn = new Map<string, Decimal>();

  constructor(
    private readonly batch: UsageBatch,
    private readonly period: MeteredPeriod,
  ) {
    const copies = (period.counters as Counter[]).map((counter) => ({
      ...counter,
      segments: { ...counter.segments },
    }));
    this.counters = new Map(copies.map((counter) => [counterId(counter), counter]));
  }

  add(key: CounterKey, meter: Meter, units: Decimal, move: (counter: Counter) => Segment): void {
    const counter = this.counters.get(counterId(key)) ?? emptyCounter(key);
    const drawn = this.drawn.get(key.feature) ?? ZERO;
    const available = this.batch.balances.get(balanceKey(key.customer, key.feature))?.available() ?? ZERO;
    const covered = minDecimal(excessOf(counter, meter, units), available.minus(drawn));

    counter.segments[meter.segmentKey] = withDraws(move(counter), [
      { grantId: '', units: covered.toString() },
    ]);
    counter.used = counter.used.plus(units);
    counter.covered = counter.covered.plus(covered);
    this.drawn.set(key.feature, drawn.plus(covered));
    this.counters.set(counterId(key), counter);
  }

  spent(spendCaps: SpendCap[]): number {
    return spentIn({ ...this.period, counters: [...this.counters.values()] }, spendCaps);
  }
}

/** Whether the request, on top of all that is reserved, would raise the period's usage charges past the customer's cap. */
export function wouldPassCap(batch: UsageBatch, usage: ResolvedUsage, delta: Decimal): boolean {
  const { state, meter } = usage;
  const { id: customer, spendCap, spendCaps } = state.customer;
  const period = batch.spend.get(meter.period.key);
  if (spendCap === null || !period || !meter.allowance.pricing) return false;

  const projection = new Projection(batch, period);
  for (const { feature, entity, units } of batch.reserved.get(customer) ?? []) {
    const held = currentMeter(state, requireFeature(state.catalog, feature), batch.now);
    if (held.period.key !== period.key) continue;
    const key = {
      customer,
      feature,
      window: held.window.key,
      entity: held.allowance.per ? (entity ?? '') : '',
    };
    projection.add(key, held, Decimal(units), (counter) =>
      withUnits(segmentOf(counter, held), Decimal(units)),
    );
  }
  projection.add(usage.counter, meter, delta, (counter) =>
    segmentAfter({ ...usage, counter }, delta, batch.now),
  );

  const lifted = spendCaps.map((cap) => (cap === spendCaps.at(-1) ? { ...cap, amount: null } : cap));
  return projection.spent(lifted) > Math.max(spendCap, spentIn(period, spendCaps));
}
