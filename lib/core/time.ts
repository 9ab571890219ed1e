export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** A span of time that includes its start and excludes its end. */
export interface Period {
  start: Date;
  end: Date;
}

/** The real time, for sign-ins, links, signatures and retries. Billing takes its time from `ctx.now`. */
export function wallClock(): Date {
  return new Date();
}

export function addMilliseconds(instant: Date, milliseconds: number): Date {
  return new Date(instant.getTime() + milliseconds);
}

export function laterOf(first: Date, second: Date): Date {
  return first >= second ? first : second;
}

export function earliestOf(instants: (Date | null | undefined)[]): Date | null {
  const known = instants.filter((instant) => instant != null);
  return known.length === 0 ? null : known.reduce((first, next) => (next < first ? next : first));
}

export function toIso(instant: Date): string;
export function toIso(instant: Date | null): string | null;
export function toIso(instant: Date | null): string | null {
  return instant?.toISOString() ?? null;
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}
