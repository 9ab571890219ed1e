import type { Entity } from '@/db/schema/entities';
import type { UsageSpan } from '@/db/schema/usage';
import { type AppError, isAppError, notFound } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import type { Context } from '@/lib/operation/context';
import type { CustomerState } from '../entitlements/customer-state';
import {
  type Counter,
  counterId,
  type CounterKey,
  emptyCounter,
  readCounters,
  readSpanCounters,
} from '../counters';
import {
  type Credits,
  type KnownEvent,
  readCredits,
  readEntityStatuses,
  readFinishedSpans,
  readKnownEvents,
  readKnownMembers,
} from './batch-reads';
import type { Notice } from '../entitlements/notices';
import { needsSpend, periodOf, type PeriodSpend } from './period-spend';
import { isCounted, resolveUsage, type ResolvedUsage } from './resolve';
import type { UsageRequest } from './request';
import type { NewUsageEvent } from './save';

/** All that a batch of requests needs, read in a few queries, and all that deciding them leaves to write. */
export interface UsageBatch extends Credits {
  now: Date;
  /** One for each request, in order. */
  items: (ResolvedUsage | AppError)[];
  knownEvents: Map<string, KnownEvent>;
  knownMembers: Set<string>;
  entityStatuses: Map<ResolvedUsage, Entity['status']>;
  finishedSpans: Map<string, UsageSpan[]>;
  /** By period key. */
  spend: Map<string, PeriodSpend>;
  writes: {
    events: NewUsageEvent[];
    counters: Set<Counter>;
    /** With whether their subscription has ended. */
    staleSpans: Map<UsageSpan, boolean>;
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

async function readSpend(
  ctx: Context,
  all: ResolvedUsage[],
  finishedSpans: UsageBatch['finishedSpans'],
  counters: Map<string, Counter>,
): Promise<UsageBatch['spend']> {
  const spend: UsageBatch['spend'] = new Map();
  for (const usage of all.filter(needsSpend)) {
    const { key } = usage.meter.period;
    if (!spend.has(key)) spend.set(key, periodOf(usage, finishedSpans.get(usage.counter.customer)));
  }
  if (spend.size === 0) return spend;

  const spans = [...spend.values()].flatMap(({ customer, spans }) =>
    spans.map((span) => ({ customer, span })),
  );
  const others = (await readSpanCounters(ctx, spans)).filter((counter) => !counters.has(counterId(counter)));
  const byCustomer = groupBy([...counters.values(), ...others], ({ customer }) => customer);
  for (const period of spend.values()) period.counters = byCustomer.get(period.customer) ?? [];
  return spend;
}

/** For requests that need no facts beyond their own counters. */
export function emptyBatch(now: Date, items: UsageBatch['items']): UsageBatch {
  return {
    now,
    items,
    balances: new Map(),
    reserved: new Map(),
    knownEvents: new Map(),
    knownMembers: new Set(),
    entityStatuses: new Map(),
    finishedSpans: new Map(),
    spend: new Map(),
    writes: {
      events: [],
      counters: new Set(),
      staleSpans: new Map(),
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
  const finishedSpans = await readFinishedSpans(ctx, requests, states);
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
    const spans = finishedSpans.get(state.customer.id);
    return catchRefusal(() => resolveUsage(request, state, { now: ctx.now, spans, counterFor }));
  });

  const all = items.filter((item): item is ResolvedUsage => !isAppError(item));
  const stored = new Set(all.filter(({ meter }) => isCounted(meter.feature)).map(({ counter }) => counter));
  const [knownEvents, knownMembers, entityStatuses, credits, spend] = await Promise.all([
    readKnownEvents(ctx, all),
    readKnownMembers(ctx, all),
    readEntityStatuses(ctx, all),
    readCredits(ctx, all),
    readSpend(ctx, all, finishedSpans, counters),
    readCounters(ctx, [...stored]),
  ]);
  const facts = { knownEvents, knownMembers, entityStatuses, finishedSpans, spend };
  return Object.assign(emptyBatch(ctx.now, items), credits, facts);
}
