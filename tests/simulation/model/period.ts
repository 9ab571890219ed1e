// A period is a record of what happened in it, and holds no amounts:
//   start, length   when it began, and how long its interval is
//   end             when it is to renew, which a pause may have moved
//   pauses          those whose time was given back
//   steps           what was chosen and how many seats were held, from its opening and from each change or new seat
//   coupons         each with the moment from which it covers the period, and for how long
//   closed          the moment at which it ended, and whether its unused time was credited
import { byMoment, isBefore, NEVER, SECOND } from './calendar';

/** The instant that it would be if the pauses had not happened. It goes no further than the period does. */
export function servedAt({ start, length, pauses }, instant) {
  const paused = pauses.map(({ from, to }) => Math.max(Math.min(instant, to) - from, 0));
  return Math.min(instant - paused.reduce((total, time) => total + time, 0), start + length);
}

export const secondsBetween = (from, to) => BigInt(Math.floor(to / SECOND) - Math.floor(from / SECOND));

export const secondsIn = ({ start, length }) => secondsBetween(start, start + length);

export const secondsLeft = (period, instant) =>
  secondsBetween(servedAt(period, instant), period.start + period.length);

export const isWithin = (moment, { from, to }) => !isBefore(moment, from) && isBefore(moment, to);

export const spanOf = ({ steps, closed }) => ({ from: steps[0].moment, to: closed?.moment ?? NEVER });

/** Cuts a span at those of the moments that fall inside it. */
export function cutAt(span, moments) {
  const inside = moments.filter((moment) => isBefore(span.from, moment) && isBefore(moment, span.to));
  const edges = [span.from, ...inside.sort(byMoment), span.to];
  return edges.slice(1).map((to, index) => ({ from: edges[index], to }));
}

/** The stretches of a period that each had one plan. */
export function stretchesOf(period) {
  const starts = period.steps.filter(
    ({ choice }, index) => choice.plan !== period.steps[index - 1]?.choice.plan,
  );
  return starts.map(({ choice, moment }, index) => ({
    plan: choice.plan,
    from: moment,
    to: starts[index + 1]?.moment ?? spanOf(period).to,
  }));
}

export const secondsInForce = (period, { from, to }) =>
  secondsLeft(period, from.at) - secondsLeft(period, to.at);

/** The last stretch is paid for to the period's end, unless the rest was credited. */
export function secondsPaidFor(period, stretch) {
  const runsOut = stretch.to === period.closed?.moment && !period.closed.isCredited;
  return runsOut ? secondsLeft(period, stretch.from.at) : secondsInForce(period, stretch);
}
