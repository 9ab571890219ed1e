import { eq, or, type SQL, sql } from 'drizzle-orm';
import { events } from '@/db/schema/operations';

export const PATTERN_SYNTAX = /^(\*|[a-z_]+\.(\*|[a-z_.]+))$/;

/** Whether a type is named by `invoice.paid`, `invoice.*` or `*`. */
export function matchesPattern(pattern: string, type: string): boolean {
  return pattern.endsWith('*') ? type.startsWith(pattern.slice(0, -1)) : pattern === type;
}

/** The same test, for stored events. */
export function typeMatches(patterns: string[]): SQL | undefined {
  return or(
    ...patterns.map((pattern) =>
      pattern.endsWith('*')
        ? sql`starts_with(${events.type}, ${pattern.slice(0, -1)})`
        : eq(events.type, pattern),
    ),
  );
}
