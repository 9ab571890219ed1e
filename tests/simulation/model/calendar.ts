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

export function addMonths(instant, months, zone) {
  const wall = new Date(instant + offsetAt(instant, zone));
  const [year, month] = [wall.getUTCFullYear(), wall.getUTCMonth() + months];
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return instantOf(wall.setUTCFullYear(year, month, Math.min(wall.getUTCDate(), lastDay)), zone);
}

const secondOf = (instant) => BigInt(Math.floor(instant / SECOND));

/** The seconds of a span that are left at an instant, and all that it has. */
export function timeLeft({ start, end }, instant) {
  const from = Math.min(Math.max(instant, start), end);
  return { left: secondOf(end) - secondOf(from), whole: secondOf(end) - secondOf(start) };
}
