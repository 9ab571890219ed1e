// What a period's overage costs.
import { exact, least, most, ONE, rounded, sum } from './arithmetic';
import { isBefore } from './calendar';
import { cutAt, isWithin, secondsIn, secondsPaidFor, servedAt, stretchesOf } from './period';
import { cost } from './prices';

/** The moments at which a percentage starts or runs out. */
function couponEdges(period) {
  return period.coupons.flatMap(({ from, until }, index) => {
    const next = period.coupons[index + 1];
    const limit = next ? servedAt(period, next.from.at) : period.start + period.length;
    if (!(until < limit)) return [from];
    const paused = period.pauses.filter((pause) => servedAt(period, pause.from) < until);
    const at = paused.reduce((instant, pause) => instant + pause.to - pause.from, until);
    return [from, { at, order: 0 }];
  });
}

/** What a stretch had cost by the end of each of its pieces. A price that falls takes the earlier ones down with it. */
function priceStretch(period, stretch, edges, unitsBefore) {
  const { price } = stretch.plan.calls;
  const costAt = (moment) => rounded(cost({ ...price, minimum_amount: 0 }, unitsBefore(moment), 0), ONE);
  const minimumBy = (to) => {
    const promised = exact(price.minimum_amount ?? 0) * secondsPaidFor(period, { from: stretch.from, to });
    return rounded(promised, ONE * secondsIn(period));
  };
  const pieces = cutAt(stretch, edges);
  const costs = pieces.map(({ to }) => most(costAt(to) - costAt(stretch.from), minimumBy(to)));
  const soFar = costs.map((_, index) => costs.slice(index).reduce(least));
  const minimum = minimumBy(stretch.to);
  return pieces.map(({ from }, index) => {
    const [before, after] = [soFar[index - 1] ?? 0n, soFar[index]];
    return { from, amount: after - before, aboveMinimum: most(after, minimum) - most(before, minimum) };
  });
}

/**
 * One charge for each part of a period that has its own plan or coupon. `overage` lists the period's events with
 * their billable units, and `caps` each spend cap with its moment.
 */
export function usageCharges(period, overage, caps) {
  const unitsBefore = (moment) =>
    sum(overage.filter((event) => isBefore(event.moment, moment)).map(({ units }) => units));
  const edges = [...couponEdges(period), ...caps.map(({ moment }) => moment)];
  const stretches = stretchesOf(period);
  const pieces = stretches.flatMap((stretch) => priceStretch(period, stretch, edges, unitsBefore));

  // A minimum is owed whatever the cap.
  let spent = sum(pieces.map(({ amount, aboveMinimum }) => amount - aboveMinimum));
  for (const piece of pieces) {
    const cap = caps.findLast(({ moment }) => !isBefore(piece.from, moment))?.amount ?? null;
    piece.waived = cap === null ? 0n : most(piece.aboveMinimum - most(cap - spent, 0n), 0n);
    spent += piece.aboveMinimum - piece.waived;
  }

  const parts = stretches.flatMap((stretch) =>
    cutAt(stretch, couponEdges(period)).map((part) => [stretch, part]),
  );
  return parts.map(([{ plan, to }, part], index) => {
    const own = pieces.filter(({ from }) => isWithin(from, part));
    const waived = sum(own.map((piece) => piece.waived));
    const amount = sum(own.map((piece) => piece.amount)) - waived;
    return { key: `usage ${index}`, type: 'usage', plan, from: part.from, to, amount, waived };
  });
}
