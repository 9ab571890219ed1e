import { config } from '@/lib/core/config';
import { AppError } from '@/lib/core/errors';
import { processSingleton } from '@/lib/core/singleton';
import { SECOND_MS } from '@/lib/core/time';
import type { Actor } from '@/lib/operation/context';

interface Window {
  second: number;
  limit: number;
  counts: Map<string | null, number>;
}

function currentWindow(): Window {
  const window = processSingleton<Window>('rate-limit', () => ({ second: 0, limit: 0, counts: new Map() }));
  const second = Math.floor(Date.now() / SECOND_MS);
  if (window.second === second) return window;
  return Object.assign(window, { second, limit: config().RATE_LIMIT_PER_SECOND, counts: new Map() });
}

/** Counts a request against its key in this process, and writes what is left into the answer's headers. */
export function limitRate(key: Actor, headers: Record<string, string>): void {
  const { limit, counts } = currentWindow();
  const count = (counts.get(key.id) ?? 0) + 1;
  counts.set(key.id, count);
  headers['ratelimit-limit'] = String(limit);
  headers['ratelimit-remaining'] = String(Math.max(0, limit - count));
  headers['ratelimit-reset'] = '1';
  if (count > limit) throw new AppError('rate_limited', `This key may make ${limit} requests a second.`);
}
