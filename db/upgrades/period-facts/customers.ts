// Converts all that one customer holds. It reads and writes nothing.
import { allowanceOf } from '@/lib/billing/allowance';
import type { SpendCap } from '@/lib/billing/facts';
import { nextPosition } from '@/lib/billing/position';
import { groupBy } from '@/lib/core/group-by';
import { type Catalog, termsOf } from './catalog';
import { convertCounters, type Counter, countersByPeriod } from './counters';
import { pinDraws } from './draws';
import type { OldCustomer } from './old-shapes';
import { addRollovers } from './rollovers';
import { type ConvertedSubscription, convertSubscription } from './subscriptions';
import { placePeriods } from './timeline';
import type { Upgrading } from './upgrading';

export interface ConvertedCustomer {
  id: string;
  spendCaps: SpendCap[];
  counters: Counter[];
  subscriptions: ConvertedSubscription[];
  reservations: { id: string; subscriptionId: string }[];
}

/** Each belongs to a subscription that gave its feature when it was made, and of those to one that bills it. */
function placeReservations({ customer, catalog }: Upgrading): ConvertedCustomer['reservations'] {
  return customer.heldReservations.flatMap(({ id, feature, createdAt }) => {
    const sources = customer.subscriptions
      .filter(({ periodNumber, startsAt }) => periodNumber > 0 && startsAt <= createdAt)
      .filter(({ endedAt }) => !endedAt || endedAt >= createdAt)
      .map((one) => ({ subscriptionId: one.id, allowance: allowanceOf(termsOf(catalog, one), feature) }))
      .filter(({ allowance }) => allowance);
    const source = sources.findLast(({ allowance }) => allowance?.pricing) ?? sources.at(-1);
    return source ? { id, subscriptionId: source.subscriptionId } : [];
  });
}

export function convertCustomer(customer: OldCustomer, catalog: Catalog, now: Date): ConvertedCustomer {
  const position = nextPosition(now, customer);
  // A cap that was removed has an entry too, which ends the one that its periods inherit.
  const spendCaps = customer.hadSpendCap ? [{ from: position, amount: customer.spendCap }] : [];
  const upgrading: Upgrading = { customer, catalog, now, position, spendCaps };

  const placed = customer.subscriptions.map((subscription) => ({
    subscription,
    periods: placePeriods(upgrading, subscription),
  }));
  const allPeriods = placed.flatMap(({ periods }) => periods);
  const spans = new Map(allPeriods.flatMap((period) => period.spans).map((span) => [span.key, span]));

  const counters = convertCounters(upgrading, spans);
  addRollovers(upgrading, counters, allPeriods);
  for (const [feature, own] of groupBy(counters, (counter) => counter.feature)) {
    const grants = customer.grants.filter((grant) => grant.feature === feature);
    pinDraws(own, grants, spans);
  }

  const countersOf = countersByPeriod(upgrading, counters);
  const subscriptions = placed.map(({ subscription, periods }) =>
    convertSubscription(upgrading, subscription, periods, countersOf),
  );
  return { id: customer.id, spendCaps, counters, subscriptions, reservations: placeReservations(upgrading) };
}
