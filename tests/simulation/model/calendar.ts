// Instants are milliseconds. A wall time is held as the instant at which UTC's clocks would show it.

export const SECOND = 1000;
export const HOUR = 3600 * SECOND;
export const DAY = 24 * HOUR;

const formats = new Map();

function offsetAt(instant, timeZone) {
  if (!formats.has(timeZone))
    formats.set(timeZone, new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));
  const [, sign, hours = 0, minutes = 0] = /GMT(?:([+-])(\d+):(\d+))?/.exec(
    formats.get(timeZone).format(instant),
  );
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60 * SECOND;
}

/** A repeated wall time takes the first, and a skipped one moves forward. */
function instantOf(wall, zone) {
  const [early, late] = [-DAY, DAY].map((away) => wall - offsetAt(wall + away, zone));
  return [early, late].find((instant) => instant + offsetAt(instant, zone) === wall) ?? early;
}

export function addDays(instant, days, zone) {
  return instantOf(instant + offsetAt(instant, zone) + days * DAY, zone);
}

export const dateOf = (instant, zone) =>
  new Date(instant + offsetAt(instant, zone)).toISOString().slice(0, 10);

/** The last millisecond of a date. */
export const endOfDay = (date, zone) => instantOf(Date.parse(date) + DAY, zone) - 1;

export function addMonths(instant, months, zone) {
  const wall = new Date(instant + offsetAt(instant, zone));
  const [year, month] = [wall.getUTCFullYear(), wall.getUTCMonth() + months];
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return instantOf(wall.setUTCFullYear(year, month, Math.min(wall.getUTCDate(), lastDay)), zone);
}

/**
 * A moment is an instant and an `order` of arrival, which decides between things that happen at one instant. A change
 * is priced at its instant, but takes its place among other things when it was `paid`.
 */
export function byMoment(one, other) {
  const [first, second] = [one.paid ?? one, other.paid ?? other];
  return first.at - second.at || first.order - second.order;
}

export const isBefore = (first, second) => byMoment(first, second) < 0;

export const NEVER = { at: Infinity, order: Infinity };
