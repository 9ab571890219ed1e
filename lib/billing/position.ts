import { toIso } from '@/lib/core/time';

/**
 * A place in one customer's history: an instant, and then the customer's revision, which puts what happens at the
 * same instant in order. Positions compare as text.
 */
export type Position = string;

const REVISION_DIGITS = 10;
const LAST_REVISION = 10 ** REVISION_DIGITS - 1;

/** Without a revision it comes before all else at that instant, as a scheduled boundary does. */
export function positionAt(instant: Date | string, revision = 0): Position {
  return `${toIso(new Date(instant))}#${String(revision).padStart(REVISION_DIGITS, '0')}`;
}

export const BEGINNING: Position = positionAt('0001-01-01');

/** For a fact that is recorded now, under the customer's lock. */
export function nextPosition(now: Date, customer: { revision: number }): Position {
  return positionAt(now, customer.revision + 1);
}

/** Usage comes after every fact that was known when it arrived. */
export function usagePosition(timestamp: Date): Position {
  return positionAt(timestamp, LAST_REVISION);
}

export function instantOf(position: Position): Date {
  return new Date(position.slice(0, -REVISION_DIGITS - 1));
}

export function revisionOf(position: Position): number {
  return Number(position.slice(-REVISION_DIGITS));
}

export function positionBefore(position: Position): Position {
  const [instant, revision] = [instantOf(position), revisionOf(position)];
  return revision > 0 ? positionAt(instant, revision - 1) : usagePosition(new Date(instant.getTime() - 1));
}

export function laterPosition(first: Position, second: Position): Position {
  return first > second ? first : second;
}

/** For sorting. `localeCompare` would pass over the punctuation. */
export function compareText(first: string, second: string): number {
  return first < second ? -1 : Number(first > second);
}

/** The last of some facts, given in order, that had begun by a position. */
export function inForceAt<Fact extends { from: Position }>(
  facts: Fact[],
  position: Position,
): Fact | undefined {
  return facts.findLast(({ from }) => from <= position);
}
