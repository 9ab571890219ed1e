// What a period passes on of its allowance.
import { least, most, sum } from './arithmetic';
import { addMonths } from './calendar';

function boundariesUpTo(instant, anchor, months, zone) {
  let count = 0;
  while (addMonths(anchor, (count + 1) * months, zone) <= instant) count += 1;
  return count;
}

/** Time that is given back moves an expiry in the period. A later one stays as many boundaries past the moved end. */
function postpone(expiry, { from, to, keepsAccess, anchor, end }, months, zone) {
  if (expiry <= (keepsAccess ? to : from)) return expiry;
  const beyond = boundariesUpTo(expiry, anchor, months, zone) - boundariesUpTo(end, anchor, months, zone);
  return beyond > 0 ? addMonths(end + to - from, beyond * months, zone) : expiry + to - from;
}

/** On a boundary counted from the anchor. */
function expiryOf(later, periods, zone) {
  if (!periods) return Infinity;
  const { anchor, count, months } = later[0].opened;
  const boundary = addMonths(anchor, (count + periods - 1) * months, zone);
  return later
    .flatMap(({ pauses }) => pauses)
    .reduce((expiry, pause) => postpone(expiry, pause, months, zone), boundary);
}

/** The grant that a closed period leaves to the `later` ones of its subscription, if any. */
export function rolledOver({ period, later, unused, grants, zone }) {
  const { rollover } = period.steps.at(-1).choice.plan.calls;
  const { moment, isCredited } = period.closed;
  if (!rollover || period.isTrial || isCredited || later.length === 0) return [];
  const held = grants.filter(({ source, expiresAt }) => source === 'rollover' && expiresAt > moment.at);
  const units = least(unused, most(BigInt(rollover.max) - sum(held.map(({ left }) => left)), 0n));
  const expiresAt = expiryOf(later, rollover.periods, zone);
  return units > 0n ? [{ source: 'rollover', units, left: units, drawn: 0n, moment, expiresAt }] : [];
}
