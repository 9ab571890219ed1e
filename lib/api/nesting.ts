import { invalidRequest } from '@/lib/core/errors';

const MAX_NESTING = 32;

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}

/** JSON can be parsed at a depth at which writing it out again, as for a fingerprint, overflows the stack. */
export function refuseDeepNesting(input: unknown): void {
  if (!isDeeperThan(MAX_NESTING, input)) return;
  throw invalidRequest(null, `The request is nested more than ${MAX_NESTING} levels deep.`, 'Flatten it.');
}
