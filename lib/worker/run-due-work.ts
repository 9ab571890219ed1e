import { type SQL, sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import pLimit from 'p-limit';
import { getDatabase } from '@/db/client';
import { customers } from '@/db/schema/customers';
import { environments } from '@/db/schema/environments';
import { logger } from '@/lib/core/logger';
import { SECOND_MS, wallClock } from '@/lib/core/time';
import { environmentTime, type WorkflowContext } from '@/lib/operation/context';
import { findEnvironmentContext } from '@/lib/operation/environment-context';
import { groupDueItems, runDueGroup } from './due-groups';
import { giveWay } from './give-way';
import { tryHoldingClock } from './clock-lease';
import { repeat } from './repeat';
import { allDueWork, type DueItem, findDueItems } from './scheduler';
import { finishSlowFollowUps } from './slow-follow-ups';

const CONCURRENT_ENVIRONMENTS = 3;
const CONCURRENT_GROUPS = 3;
const MIN_PAUSE_MS = SECOND_MS / 2;
const MAX_PAUSE_MS = 5 * SECOND_MS;
/** With very many environments the search slows down, to take about this share of the time. */
const SEARCH_SHARE = 0.05;
/** After this long an environment gives way to others that are waiting. */
const TURN_MS = 10 * SECOND_MS;

export interface DueEnvironment {
  id: string;
  mode: 'live' | 'sandbox';
}

/** Where work is due by the environment's own clock, for a customer who is not parked. One indexed query. */
export async function findDueEnvironments(): Promise<DueEnvironment[]> {
  if (allDueWork.length === 0) return [];
  const now = sql`${wallClock().toISOString()}::timestamptz`;
  const branches = allDueWork.map(
    ({ table, dueAt }): SQL => sql`
      select ${environments.id} as id, ${environments.mode} as mode from ${environments}
      where exists (
        select from ${table as PgTable}
        where ${table.environmentId} = ${environments.id} and ${dueAt} <= coalesce(${environments.clock}, ${now})
          and (${table.environmentId}, ${table.customerId}) not in (
            select ${customers.environmentId}, ${customers.id} from ${customers} where ${customers.parkedUntil} > ${now}
          )
      )`,
  );
  const rows = await getDatabase().execute<Pick<DueEnvironment, 'id' | 'mode'>>(
    sql.join(branches, sql` union `),
  );
  return [...rows];
}

/** A customer's later items wait for the next batch, since the first may schedule something before them. */
function firstOfEachCustomer(items: DueItem[]): DueItem[] {
  const seen = new Set<string>();
  return items.filter(({ customerId }) => !seen.has(customerId) && seen.add(customerId));
}

/** Returns whether anything ran. A sandbox goes one group at a time, so that its story is repeatable. */
async function runBatch(ctx: WorkflowContext, signal?: AbortSignal): Promise<boolean> {
  const items = firstOfEachCustomer(await findDueItems(ctx, ctx.now));
  const limit = pLimit(ctx.environment.mode === 'live' ? CONCURRENT_GROUPS : 1);
  const runGroup = async (group: DueItem[]): Promise<boolean> => {
    await giveWay();
    return !signal?.aborted && runDueGroup({ ...ctx, now: environmentTime(ctx.environment) }, group, true);
  };

  const outcomes = await Promise.allSettled(groupDueItems(items).map((group) => limit(runGroup, group)));
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
  return outcomes.some((outcome) => outcome.status === 'fulfilled' && outcome.value);
}

/** Runs what is due in one environment. Processes share a live one; a sandbox has one runner at a time. */
export async function runDueWork({ id, mode }: DueEnvironment, signal?: AbortSignal): Promise<void> {
  const takeTurn = async (): Promise<void> => {
    const deadline = performance.now() + TURN_MS;
    while (performance.now() < deadline) {
      const ctx = await findEnvironmentContext(id);
      if (!ctx || !(await runBatch(ctx, signal))) return;
    }
  };
  await (mode === 'live' ? takeTurn() : tryHoldingClock(id, takeTurn));
}

/** Watches every environment until the signal aborts. A slow provider in one does not hold up the search. */
export async function watchDueWork(signal: AbortSignal): Promise<void> {
  const limit = pLimit(CONCURRENT_ENVIRONMENTS);
  const turns = new Map<string, Promise<void>>();

  await repeat('due work', signal, async () => {
    const startedAt = performance.now();
    const due = await findDueEnvironments();
    for (const environment of due.filter(({ id }) => !turns.has(id))) {
      const turn = limit(runDueWork, environment, signal)
        .catch((err) =>
          logger().error({ err, environment: environment.id }, 'Due work stopped and will resume'),
        )
        .finally(() => turns.delete(environment.id));
      turns.set(environment.id, turn);
    }
    const pauseMs = (performance.now() - startedAt) / SEARCH_SHARE;
    return Math.min(MAX_PAUSE_MS, Math.max(MIN_PAUSE_MS, pauseMs));
  });
  await Promise.all(turns.values());
  await finishSlowFollowUps();
}
