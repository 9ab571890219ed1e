import { and, eq, gt, isNull, lte, or, sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import { isConnectionLost } from '@/db/errors';
import { customers } from '@/db/schema/customers';
import { nounModules } from '@/lib/api/modules';
import { isAppError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { addMilliseconds, MINUTE_MS, wallClock } from '@/lib/core/time';
import { customerParked } from '@/lib/customers/events';
import { lockOwner } from '@/lib/customers/find';
import { presentCustomer } from '@/lib/customers/schemas';
import {
  type Context,
  inTransaction,
  type TransactionContext,
  type WorkflowContext,
} from '@/lib/operation/context';
import { type DueTable, type DueWork, type FollowUp, inRunningOrder } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { type RowOf, rowsWith, updateRow, visible } from '@/lib/operation/rows';
import { waitBriefly } from './slow-follow-ups';

const BATCH_SIZE = 200;
const PARKED_FOR_MS = 5 * MINUTE_MS;

export const allDueWork: DueWork[] = inRunningOrder(nounModules.flatMap((module) => module.dueWork ?? []));

export interface DueItem {
  work: DueWork;
  id: string;
  customerId: string;
  dueAt: Date;
}

/** The earliest work due by `until`, in order, leaving out parked customers. */
export async function findDueItems(ctx: Context, until: Date): Promise<DueItem[]> {
  const parked = ctx.db
    .select({ id: customers.id })
    .from(customers)
    .where(visible(ctx, customers, gt(customers.parkedUntil, wallClock())));
  const branches = allDueWork.map(
    ({ table, dueAt }, rank) => sql`(
      select ${rank}::int as rank, ${table.id} as id, ${table.customerId} as customer_id, ${dueAt} as due_at
      from ${table as PgTable}
      where ${visible(ctx, table, lte(dueAt, until))} and ${table.customerId} not in ${parked}
      order by ${dueAt} limit ${BATCH_SIZE}
    )`,
  );
  const rows = await ctx.db.execute<{ rank: number; id: string; customer_id: string; due_at: string }>(
    sql`${sql.join(branches, sql` union all `)} order by due_at, rank, id limit ${BATCH_SIZE}`,
  );
  return rows.flatMap(({ rank, id, customer_id, due_at }) => {
    const work = allDueWork[rank];
    return work ? [{ work, id, customerId: customer_id, dueAt: new Date(due_at) }] : [];
  });
}

async function findIfDue(ctx: Context, { work, id, dueAt }: DueItem): Promise<RowOf<DueTable> | undefined> {
  const [row] = await rowsWith(ctx, work.table, 'id', id);
  const due: unknown = row?.[work.dueAt.name];
  return due instanceof Date && due.getTime() === dueAt.getTime() ? row : undefined;
}

/** Runs one item if it is still due. The caller has locked its customer. */
export async function runLockedItem(ctx: TransactionContext, item: DueItem): Promise<FollowUp | void> {
  const row = await findIfDue(ctx, item);
  if (!row) return;
  const followUp = await item.work.run(ctx, row);
  // A group runs no follow-ups. An item that runs alone is refused too, so that the fault shows without load.
  if (followUp && item.work.inBulk) throw new Error(`${item.work.name} runs in bulk, but left a follow-up.`);
  // Otherwise the same item would be picked for ever.
  if (await findIfDue(ctx, item)) throw new Error(`${item.work.name} left ${item.id} due.`);
  return followUp;
}

async function park(ctx: WorkflowContext, item: DueItem, error: unknown): Promise<void> {
  logger().error(
    { err: error, work: item.work.name, id: item.id },
    'Billing work failed; its customer is parked',
  );
  const cause = isAppError(error) ? error.message : `The server log has the cause, under ${item.id}.`;
  await inTransaction(ctx, async (tx) => {
    const before = await lockOwner(tx, item);
    const customer = await updateRow(tx, customers, item.customerId, {
      parkedUntil: addMilliseconds(wallClock(), PARKED_FOR_MS),
      parkedReason: `${item.work.name} failed. ${cause}`,
    });
    if (!before.parkedUntil) await emit(tx, customerParked, presentCustomer(customer), customer.id);
  });
}

/** A sandbox waits for each follow-up, so that its story is repeatable. */
async function runFollowUp(ctx: WorkflowContext, item: DueItem, followUp: FollowUp): Promise<unknown> {
  const running = followUp(ctx);
  if (ctx.environment.mode === 'sandbox') return running;
  return waitBriefly(
    running
      .catch((error: unknown) => (isConnectionLost(error) ? Promise.reject(error) : park(ctx, item, error)))
      .catch((err: unknown) => logger().error({ err, id: item.id }, 'Due work stopped and will resume')),
  );
}

/**
 * Claims the item's customer and runs it. A failure parks that customer and stops nobody else. With
 * `skipLocked`, a customer that another process holds is left to it, and the answer is false.
 */
export async function runDueItem(ctx: WorkflowContext, item: DueItem, skipLocked = false): Promise<boolean> {
  try {
    const claimed = await inTransaction(ctx, async (tx) => {
      const notParked = or(isNull(customers.parkedUntil), lte(customers.parkedUntil, wallClock()));
      const [customer] = await tx.db
        .select({ parkedUntil: customers.parkedUntil })
        .from(customers)
        .where(visible(tx, customers, and(eq(customers.id, item.customerId), notParked)))
        .for('no key update', skipLocked ? { skipLocked } : {});
      if (!customer) return null;
      if (customer.parkedUntil) {
        await updateRow(tx, customers, item.customerId, { parkedUntil: null, parkedReason: null });
      }
      return { followUp: await runLockedItem(tx, item) };
    });
    if (claimed?.followUp) await runFollowUp(ctx, item, claimed.followUp);
    return claimed !== null;
  } catch (error) {
    if (isConnectionLost(error)) throw error;
    await park(ctx, item, error);
    return true;
  }
}
