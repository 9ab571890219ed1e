import { sql } from 'drizzle-orm';
import { type Column, columnar, columnNames } from '@/db/columnar';
import { executePrepared } from '@/db/prepared';
import { toIso } from '@/lib/core/time';
import type { WorkflowContext } from '@/lib/operation/context';
import { movingAssignments, movingColumnsOf } from '../counters';
import type { ResolvedUsage } from './resolve';
import { eventColumns, type NewUsageEvent } from './save';

export interface Written {
  /** The counters' new version. Null if none was written. */
  version: string | null;
  /** The positions, among the sources, of those that were not. */
  missed: number[];
}

const SOURCE_COLUMNS: Column<ResolvedUsage>[] = [
  ['position', 'int', (_, position) => position],
  ['reference', 'text', ({ request }) => request.customer],
  ['revision', 'bigint', ({ state }) => state.customer.revision],
  ['version', 'xid', ({ counter }) => counter.version],
  ...movingColumnsOf<ResolvedUsage>(),
];

/**
 * One statement, and so one commit. It writes each source's counter with its events, provided that the environment,
 * the customer and the counter are as they were remembered, and that nobody has the customer locked.
 */
export async function writeIfUnchanged(
  ctx: WorkflowContext,
  sources: ResolvedUsage[],
  events: NewUsageEvent[],
): Promise<Written> {
  const positions = new Map(sources.map(({ counter }, position) => [counter, position]));
  const columns = eventColumns(ctx, ctx.now);
  const reported = columnar(events, [
    ...columns,
    ['position', 'int', ({ usage }) => positions.get(usage.counter)],
  ]);
  const { id, revision, clock } = ctx.environment;

  // The update joins on the environment too. Given as a constant, it tempts a planner without statistics to
  // walk all of that environment's counters.
  const [written] = await executePrepared<Written>(
    ctx.db,
    sql`
    with decided as materialized (${columnar(sources, SOURCE_COLUMNS)}), held as materialized (
      select decided.*, customer.environment_id from decided, lateral (
        select environment_id from customers
        where environment_id = ${id} and id = decided.customer_id and revision = decided.revision
          and decided.reference in (id, external_id) and deleted_at is null
        limit 1 for no key update skip locked
      ) customer
      where exists (
        select from environments
        where id = ${id} and revision = ${revision} and clock is not distinct from ${toIso(clock)}::text::timestamptz)
    ), counted as (
      update usage_counters stored
      set ${movingAssignments('held')}
      from held
      where stored.environment_id = held.environment_id and stored.customer_id = held.customer_id
        and stored.feature = held.feature and stored."window" = held."window" and stored.entity = held.entity and stored.xmin = held.version
      returning held.position, stored.xmin::text as version
    ), outcome as (
      select array(select position from decided except select position from counted) as missed
    ), recorded as (
      insert into usage_events (${columnNames(columns)})
      select ${columnNames(columns)} from (${reported}) reported
      where position <> all ((select missed from outcome)::int[])
    )
    select (select version from counted limit 1), missed from outcome`,
  );
  if (!written) throw new Error('Writing usage gave no answer.');
  return written;
}
