import type { Entity } from '@/db/schema/entities';
import type { MeteredPeriod } from '@/lib/billing/period-usage';
import { type AppError, isAppError, notFound } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { type Counter, counterId, type CounterKey, emptyCounter, readCounters } from '../counters';
import type { CustomerState } from '../entitlements/customer-state';
import type { Notice } from '../entitlements/notices';
import {
  type Credits,
  type KnownEvent,
  readClosedPeriods,
  readCredits,
  readEntityStatuses,
  readKnownEvents,
  readKnownMembers,
} from './batch-reads';
import { readSpend } from './period-spend';
import type { UsageRequest } from './request';
import { isCounted, mayBeLate, type ResolvedUsage, resolveUsage } from './resolve';
import type { NewUsageEvent } from './save';

/** All that a batch of requests needs, read in a few queries, and all that deciding them leaves to write. */
export interface UsageBatch extends Credits {
  now: Date;
  /** One for each request, in order. */
  items: (ResolvedUsage | AppError)[];
  knownEvents: Map<string, KnownEvent>;
  /** `at` is in milliseconds. */
  knownMembers: Map<string, { segment: string; at: number }>;
  entityStatuses: Map<ResolvedUsage, Entity['status']>;
  /** By period key. */
  spend: Map<string, MeteredPeriod>;
  writes: {
    events: NewUsageEvent[];
    counters: Set<Counter>;
    /** The events after which grants must be allocated again. */
    reallocated: NewUsageEvent[];
    /** One request from each period whose charges have risen. */
    charged: Map<string, ResolvedUsage>;
    topUps: Set<string>;
    notices: Map<string, Notice>;
  };
}

/** Runs one request's step, and makes its refusal a value so that the rest of the batch goes on. */
export function catchRefusal<Result>(step: () => Result): Result | AppError {
  try {
    return step();
  } catch (error) {
    if (isAppError(error)) return error;
    throw error;
  }
}

/** For requests that need no facts beyond their own counters. */
export function emptyBatch(now: Date, items: UsageBatch['items']): UsageBatch {
  return {
    now,
    items,
    balances: new Map(),
    reserved: new Map(),
    knownEvents: new Map(),
    knownMembers: new Map(),
    entityStatuses: new Map(),
    spend: new Map(),
    writes: {
      events: [],
      counters: new Set(),
      reallocated: [],
      charged: new Map(),
      topUps: new Set(),
      notices: new Map(),
    },
  };
}

export async function openBatch(
  ctx: Context,
  requests: UsageRequest[],
  states: Map<string, CustomerState>,
): Promise<UsageBatch> {
  const closed = await readClosedPeriods(ctx, requests, states);
  const counters = new Map<string, Counter>();
  const counterFor = (key: CounterKey): Counter => {
    const id = counterId(key);
    const known = counters.get(id);
    if (known) return known;
    const counter = emptyCounter(key);
    counters.set(id, counter);
    return counter;
  };
  const items = requests.map((request) => {
    const state = states.get(request.customer);
    if (!state) return notFound('customer', request.customer, 'customer');
    const closedPeriods = mayBeLate(request, state) ? (closed.get(state.customer.id) ?? []) : undefined;
    return catchRefusal(() => resolveUsage(request, state, { now: ctx.now, closedPeriods, counterFor }));
  });

  const all = items.filter((item): item is ResolvedUsage => !isAppError(item));
  const stored = new Set(all.filter(({ meter }) => isCounted(meter.feature)).map(({ counter }) => counter));
  const [knownEvents, knownMembers, entityStatuses, credits, spend] = await Promise.all([
    readKnownEvents(ctx, all),
    readKnownMembers(ctx, all),
    readEntityStatuses(ctx, all),
    readCredits(ctx, all),
    readSpend(ctx, all, counters),
    readCounters(ctx, [...stored]),
  ]);
  const facts = { knownEvents, knownMembers, entityStatuses, spend };
  return Object.assign(emptyBatch(ctx.now, items), credits, facts);
}
