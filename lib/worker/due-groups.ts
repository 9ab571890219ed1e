import { isNull } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { isConnectionLost } from '@/db/errors';
import { customers } from '@/db/schema/customers';
import { logger } from '@/lib/core/logger';
import { inBulk } from '@/lib/operation/bulk';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { type DueItem, runDueItem, runLockedItem } from './scheduler';

/** Larger groups save little more, and keep their customers waiting for longer. */
const MAX_GROUP_SIZE = 50;

/** Joins neighbouring items of work that runs in bulk, for different customers. The order stays. */
export function groupDueItems(items: DueItem[]): DueItem[][] {
  const groups: DueItem[][] = [];
  for (const item of items) {
    const last = groups.at(-1) ?? [];
    const joins = item.work.inBulk && last[0]?.work === item.work && last.length < MAX_GROUP_SIZE;
    if (joins && last.every(({ customerId }) => customerId !== item.customerId)) last.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** Returns the items that it left: those whose customers were locked or parked, or all of them if one failed. */
async function runTogether(ctx: WorkflowContext, group: DueItem[]): Promise<DueItem[]> {
  try {
    return await inTransaction(ctx, async (tx) => {
      const wanted = isAnyOf(
        customers.id,
        group.map(({ customerId }) => customerId),
      );
      const locked = await tx.db
        .select({ id: customers.id })
        .from(customers)
        .where(visible(tx, customers, wanted, isNull(customers.parkedUntil)))
        .for('no key update', { skipLocked: true });
      const ids = new Set(locked.map(({ id }) => id));
      await inBulk(
        tx,
        group.filter(({ customerId }) => ids.has(customerId)),
        runLockedItem,
      );
      return group.filter(({ customerId }) => !ids.has(customerId));
    });
  } catch (err) {
    if (isConnectionLost(err)) throw err;
    logger().warn({ err }, 'Billing work failed in bulk, and runs again one customer at a time');
    return group;
  }
}

/** As `runDueItem`, for a group. Going one by one after a failure parks only the customer at fault. */
export async function runDueGroup(
  ctx: WorkflowContext,
  group: DueItem[],
  skipLocked = false,
): Promise<boolean> {
  const left = group.length > 1 ? await runTogether(ctx, group) : group;
  let ranAny = left.length < group.length;
  for (const item of left) ranAny = (await runDueItem(ctx, item, skipLocked)) || ranAny;
  return ranAny;
}
