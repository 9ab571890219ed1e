import { creditPacks, type TopUp, topUps } from '@/db/schema/credits';
import { invoices } from '@/db/schema/invoices';
import { toIso } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { requireRow, updateRow } from '@/lib/operation/rows';
import { findChargeableMethod } from '@/lib/payments/methods';
import { readEntitlements } from '../entitlements/list';
import { sellPack } from './packs';
import type { TopUpView } from '../schemas';

export async function presentTopUp(ctx: Context, topUp: TopUp): Promise<TopUpView> {
  const pack = await requireRow(ctx, creditPacks, topUp.packId, 'credit pack');
  return {
    id: topUp.id,
    customer: topUp.customerId,
    feature: topUp.feature,
    pack: pack.key,
    threshold: Number(topUp.threshold),
    min_hours_between: topUp.minHoursBetween,
    last_bought_at: toIso(topUp.lastBoughtAt),
  };
}

async function isStillNeeded(
  ctx: Context,
  { customerId, feature, threshold, lastInvoiceId }: TopUp,
): Promise<boolean> {
  if (lastInvoiceId && (await requireRow(ctx, invoices, lastInvoiceId, 'invoice')).status === 'open')
    return false;
  const entitlement = (await readEntitlements(ctx, customerId)).find(
    (candidate) => candidate.feature === feature,
  );
  const hasAccess = entitlement?.refusal === null || entitlement?.refusal === 'feature_missing';
  return hasAccess && entitlement.remaining !== null && entitlement.remaining < Number(threshold);
}

/** Usage sets the time, no sooner than the rule allows. The invoice is then charged like any other. */
export const automaticTopUp = defineDueWork({
  name: 'An automatic top-up',
  rehearsed: true,
  table: topUps,
  dueAt: topUps.dueAt,
  // After a renewal at the same instant, whose fresh allowance may make it needless.
  priority: 'top_up',
  async run(ctx, topUp) {
    const [customer, pack] = await Promise.all([
      ownerOf(ctx, topUp),
      requireRow(ctx, creditPacks, topUp.packId, 'credit pack'),
    ]);
    const canBuy = !pack.archivedAt && !customer.deletedAt && (await findChargeableMethod(ctx, customer.id));
    const invoice =
      canBuy && (await isStillNeeded(ctx, topUp)) ? await sellPack(ctx, customer, pack, 1) : null;
    await updateRow(ctx, topUps, topUp.id, {
      dueAt: null,
      ...(invoice && { lastBoughtAt: ctx.now, lastInvoiceId: invoice.id }),
    });
  },
});
