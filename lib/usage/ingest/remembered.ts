// What this process last committed for each customer. It is only ever a guess: see `quick-commit.ts`.
import { LRUCache } from 'lru-cache';
import type { Context } from '@/lib/operation/context';
import type { CustomerState } from '../entitlements/customer-state';
import type { Counter } from '../counters';
import type { ResolvedUsage } from './resolve';

const MAX_CUSTOMERS = 20_000;

export interface Remembered {
  state: CustomerState;
  /** By feature: the shared counter that was written last. */
  counters: Map<string, Counter>;
}

const customers = new LRUCache<string, Remembered>({ max: MAX_CUSTOMERS });

const keyOf = ({ environment }: Context, reference: string): string => `${environment.id} ${reference}`;

export function recall(ctx: Context, reference: string): Remembered | undefined {
  const known = customers.get(keyOf(ctx, reference));
  return known?.state.catalog.revision === ctx.environment.revision ? known : undefined;
}

/** Call it once the request's counter has been committed at that version. Nothing may change the counter afterwards. */
export function remember(ctx: Context, { request, state, counter }: ResolvedUsage, version: string): void {
  if (counter.entity !== '') return;
  counter.version = version;
  const key = keyOf(ctx, request.customer);
  const known = customers.get(key);
  if (known?.state === state) known.counters.set(counter.feature, counter);
  else customers.set(key, { state, counters: new Map([[counter.feature, counter]]) });
}
