// Service time is a period's own clock, which leaves out the pauses that were given back. Prices are prorated by it,
// so a pause changes no amount.
import { addMilliseconds, type Period } from '@/lib/core/time';
import type { Pause, PeriodFacts } from './facts';

const lengthOf = ({ at, until }: Pause): number => (until ? Date.parse(until) - Date.parse(at) : 0);

export function pausedMs(pauses: Pause[]): number {
  return pauses.reduce((total, pause) => total + lengthOf(pause), 0);
}

/** An instant within a pause counts as the start of that pause. */
export function toServiceTime(pauses: Pause[], instant: Date | string): Date {
  const time = new Date(instant).getTime();
  const passed = pauses.map((pause) => Math.min(Math.max(time - Date.parse(pause.at), 0), lengthOf(pause)));
  return new Date(passed.reduce((left, milliseconds) => left - milliseconds, time));
}

export function toRealTime(pauses: Pause[], serviceTime: Date | string): Date {
  const postpone = (instant: Date, pause: Pause): Date =>
    instant > new Date(pause.at) ? addMilliseconds(instant, lengthOf(pause)) : instant;
  return pauses.reduce(postpone, new Date(serviceTime));
}

export function intervalOf({ interval }: Pick<PeriodFacts, 'interval'>): Period {
  return { start: new Date(interval.start), end: new Date(interval.end) };
}
