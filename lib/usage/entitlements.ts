import type { Feature } from '@/db/schema/catalog';
import { decide } from '@/lib/billing/entitlements';
import { ZERO } from '@/lib/core/decimal';
import { isAppError, notFound } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { type Account, loadAccount } from './account';
import { catalogView } from './catalog-view';
import { meterAt } from './meter';
import type { Placed } from './place';
import type { UsageRequest } from './request';
import type { EntitlementView } from './schemas';
import { balanceOf, entitlementOf } from './standing';
import { openWorksheet, type Worksheet } from './worksheet';

/** No entity has this id, so its counter shows the allowance that each one starts with. */
const ANY_ENTITY = '\u0001';

function present(sheet: Worksheet, placed: Placed): EntitlementView {
  const { feature, meter, account } = placed;
  const { limit, used, remaining, messages, ...entitlement } = entitlementOf(sheet, placed);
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
    credits: (balanceOf(sheet, placed)?.available() ?? ZERO).toNumber(),
    overridden: account.overrides.some(
      ({ feature: key, expiresAt }) => key === meter.feature.key && (!expiresAt || expiresAt > sheet.now),
    ),
  };
}

function isPerEntity(account: Account, feature: Feature, now: Date): boolean {
  const counted = account.catalog.features.get(feature.drawsFrom?.feature ?? feature.key) ?? feature;
  return meterAt(account, counted, now).allowance.per !== null;
}

/** Every feature, with the figures of `entity` where each entity has an allowance of its own. */
export async function readEntitlements(
  ctx: Context,
  customer: string,
  entity?: string,
): Promise<EntitlementView[]> {
  const account = await loadAccount(ctx, await catalogView(ctx), customer);
  const requests = [...account.catalog.features.values()].map((feature): UsageRequest => {
    const fallback = isPerEntity(account, feature, ctx.now) ? ANY_ENTITY : undefined;
    return { intent: 'check', customer, feature: feature.key, entity: entity ?? fallback, value: '1' };
  });
  const sheet = await openWorksheet(ctx, requests, new Map([[customer, account]]));
  if (entity !== undefined && ![...sheet.entityStatuses.values()].some((status) => status !== 'removed')) {
    throw notFound('entity', entity, 'entity');
  }
  const shown = sheet.items.filter(
    (item): item is Placed =>
      !isAppError(item) && !(item.feature.archivedAt && item.meter.refusal === 'feature_missing'),
  );
  return shown.map((placed) => present(sheet, placed));
}
