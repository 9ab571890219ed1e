import type { Feature } from '@/db/schema/catalog';
import { decide } from '@/lib/billing/entitlements';
import { ZERO } from '@/lib/core/decimal';
import { isAppError, notFound } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { openBatch, type UsageBatch } from '../ingest/batch';
import type { UsageRequest } from '../ingest/request';
import type { ResolvedUsage } from '../ingest/resolve';
import type { EntitlementView } from '../schemas';
import { catalogView } from './catalog-view';
import { type CustomerState, loadState } from './customer-state';
import { currentMeter } from './meter';
import { balanceOf, entitlementOf } from './remaining';

/** No entity has this id, so its counter shows the allowance that each one starts with. */
const ANY_ENTITY = '\u0001';

function present(batch: UsageBatch, usage: ResolvedUsage): EntitlementView {
  const { feature, meter, state } = usage;
  const { limit, used, remaining, messages, ...entitlement } = entitlementOf(batch, usage);
  const snapshot = {
    ...entitlement,
    limit: limit?.toNumber() ?? null,
    used: used.toNumber(),
    remaining: remaining?.toNumber() ?? null,
    aggregation: meter.feature.aggregation,
    rate: feature.drawsFrom?.rate ?? '1',
  };
  return {
    ...snapshot,
    ...decide({ ...snapshot, messages }),
    per: meter.allowance.per,
    draws_from: feature.drawsFrom?.feature ?? null,
    credits: (balanceOf(batch, usage)?.available() ?? ZERO).toNumber(),
    overridden: state.overrides.some(
      ({ feature: key, expiresAt }) => key === meter.feature.key && (!expiresAt || expiresAt > batch.now),
    ),
  };
}

function isPerEntity(state: CustomerState, feature: Feature, now: Date): boolean {
  const counted = state.catalog.features.get(feature.drawsFrom?.feature ?? feature.key) ?? feature;
  return currentMeter(state, counted, now).allowance.per !== null;
}

/** Every feature, with the figures of `entity` where each entity has an allowance of its own. */
export async function readEntitlements(
  ctx: Context,
  customer: string,
  entity?: string,
): Promise<EntitlementView[]> {
  const state = await loadState(ctx, await catalogView(ctx), customer);
  const requests = [...state.catalog.features.values()].map((feature): UsageRequest => {
    const fallback = isPerEntity(state, feature, ctx.now) ? ANY_ENTITY : undefined;
    return { intent: 'check', customer, feature: feature.key, entity: entity ?? fallback, value: '1' };
  });
  const batch = await openBatch(ctx, requests, new Map([[customer, state]]));
  if (entity !== undefined && ![...batch.entityStatuses.values()].some((status) => status !== 'removed')) {
    throw notFound('entity', entity, 'entity');
  }
  const shown = batch.items.filter(
    (item): item is ResolvedUsage =>
      !isAppError(item) && !(item.feature.archivedAt && item.meter.refusal === 'feature_missing'),
  );
  return shown.map((usage) => present(batch, usage));
}
