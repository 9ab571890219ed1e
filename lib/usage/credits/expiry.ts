import { sql } from 'drizzle-orm';
import { type Grant, grants } from '@/db/schema/credits';
import { subscriptions } from '@/db/schema/subscriptions';
import { Decimal } from '@/lib/core/decimal';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { rowsWith, updateRow } from '@/lib/operation/rows';
import { findCounters } from '../counters';
import { grantExpired } from '../events';
import { presentGrant } from '../schemas';
import { GrantBalance, loadGrantBalance } from './grants';

/** Resuming sets the expiry again, so this only bounds the wait of a subscription that ends instead. */
const PAUSED_RECHECK_MS = 30 * DAY_MS;

/** Nothing rolls off during a pause without access. */
async function isOnHold(ctx: Context, { id, customerId, source }: Grant): Promise<boolean> {
  if (source !== 'rollover') return false;
  const theirs = await rowsWith(ctx, subscriptions, 'customerId', customerId);
  const paused = theirs.filter(({ status, pauseKeepsAccess }) => status === 'paused' && !pauseKeepsAccess);
  if (paused.length === 0) return false;
  const [counter] = await findCounters(ctx, customerId, sql`rollover ->> 'grantId' = ${id}`);
  return paused.some((subscription) => counter?.window.startsWith(subscription.id));
}

export const grantExpiry = defineDueWork({
  name: 'The expiry of a grant',
  rehearsed: true,
  table: grants,
  dueAt: grants.lapsesAt,
  priority: 'grant_expiry',
  async run(ctx, due) {
    const { id, customerId, feature } = due;
    if (await isOnHold(ctx, due)) {
      await updateRow(ctx, grants, id, { lapsesAt: addMilliseconds(ctx.now, PAUSED_RECHECK_MS) });
      return;
    }
    const { balance, held } = await loadGrantBalance(ctx, customerId, feature);
    const unspent = held.find((grant) => grant.id === id);
    if (unspent) balance.move(unspent, 'expired', Decimal(unspent.remaining).neg());
    await GrantBalance.saveAll(ctx, [balance]);

    const grant = await updateRow(ctx, grants, id, { lapsesAt: null, expired: due.remaining });
    if (unspent) await emit(ctx, grantExpired, presentGrant(grant), customerId);
  },
});
