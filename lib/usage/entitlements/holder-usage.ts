import { eq, gte, inArray, isNotNull, ne, sql, sum } from 'drizzle-orm';
import { z } from 'zod';
import { entities } from '@/db/schema/entities';
import { usageCounters, usageEvents } from '@/db/schema/usage';
import type { Context } from '@/lib/operation/context';
import { findRows, visible } from '@/lib/operation/rows';
import { addsUp } from '../ingest/resolve';
import { catalogView, requireFeature } from './catalog-view';
import { type CustomerState, loadState } from './customer-state';
import { currentMeter, type Meter } from './meter';

const MAX_HOLDERS = 100;

export const holderUsageSchema = z.object({
  entity: z.string(),
  name: z.string().nullable(),
  used: z.number(),
});

type Used = { entity: string | null; used: string | null };

function ownCounters(ctx: Context, { customer }: CustomerState, { feature, window }: Meter): Promise<Used[]> {
  const { customerId, entity, used } = usageCounters;
  const theirs = [
    eq(customerId, customer.id),
    eq(usageCounters.feature, feature.key),
    eq(usageCounters.window, window.key),
  ];
  return ctx.db
    .select({ entity, used })
    .from(usageCounters)
    .where(visible(ctx, usageCounters, ...theirs, ne(entity, '')))
    .orderBy(sql`used desc`)
    .limit(MAX_HOLDERS);
}

/** A shared pool keeps no counter for each holder, so this adds up the window's events. */
function sharesOfPool(
  ctx: Context,
  { customer }: CustomerState,
  { feature, window }: Meter,
): Promise<Used[]> {
  const { customerId, entity, delta, timestamp, drawsFrom } = usageEvents;
  const ofCounter = [
    sql`coalesce(${drawsFrom}, ${usageEvents.feature}) = ${feature.key}`,
    eq(usageEvents.window, window.key),
  ];
  return ctx.db
    .select({ entity, used: sum(delta) })
    .from(usageEvents)
    .where(
      visible(
        ctx,
        usageEvents,
        eq(customerId, customer.id),
        gte(timestamp, window.start ?? new Date(0)),
        ...ofCounter,
        isNotNull(entity),
      ),
    )
    .groupBy(entity)
    .orderBy(sql`2 desc`)
    .limit(MAX_HOLDERS);
}

/** Who has used the most of a feature since its last reset. */
export async function holderUsage(
  ctx: Context,
  customerId: string,
  featureKey: string,
): Promise<z.output<typeof holderUsageSchema>[]> {
  const catalog = await catalogView(ctx);
  const state = await loadState(ctx, catalog, customerId);
  const meter = currentMeter(state, requireFeature(catalog, featureKey), ctx.now);
  const hasShares = addsUp(meter.feature) || meter.feature.type === 'gauge';
  if (state.entities.size === 0 || !(meter.allowance.per || hasShares)) return [];

  const rows = await (meter.allowance.per ? ownCounters : sharesOfPool)(ctx, state, meter);
  const ids = rows.map(({ entity }) => entity ?? '');
  const holders = await findRows(
    ctx,
    entities,
    eq(entities.customerId, customerId),
    inArray(entities.externalId, ids),
  );
  const names = new Map(holders.map(({ externalId, name, email }) => [externalId, name ?? email]));
  return rows.flatMap(({ entity, used }) =>
    entity ? [{ entity, name: names.get(entity) ?? null, used: Number(used) }] : [],
  );
}
