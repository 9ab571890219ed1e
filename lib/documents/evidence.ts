// The usage events or the seats behind an invoice line.
import { and, desc, eq, gt, gte, isNull, lte, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { entities } from '@/db/schema/entities';
import type { Invoice, InvoiceLine } from '@/db/schema/invoices';
import { usageEvents } from '@/db/schema/usage';
import { instantOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { decodeCursor, encodeCursor } from '@/lib/operation/list';
import { visible } from '@/lib/operation/rows';

const EVENTS_PER_PAGE = 10;
const MAX_HOLDERS = 200;

const eventSchema = z.object({
  id: z.string(),
  feature: z.string(),
  entity: z.string().nullable(),
  counted: z.number(),
  timestamp: instantOutput,
});

export const evidenceFields = {
  usage_events: z
    .object({ data: z.array(eventSchema), total: z.int(), next_cursor: z.string().nullable() })
    .nullable()
    .describe('Those that had arrived when the invoice was issued, newest first.'),
  holders: z.array(z.string()).describe("The first 200 entities that were held as the line's period began."),
};

type Evidence = z.output<z.ZodObject<typeof evidenceFields>>;

function eventsOfLine(
  ctx: Context,
  invoice: Invoice,
  { feature, periodStart, periodEnd }: InvoiceLine,
): SQL | null {
  if (!invoice.subscriptionId || !periodStart || !periodEnd) return null;
  const { customerId, drawsFrom, segment, timestamp, createdAt } = usageEvents;
  // At the line's two ends, only the segment tells which period an event fell in.
  const ownPeriods = sql`
    select subscription_id || '/' || lpad(number::text, 5, '0') || '/%' from subscription_periods
    where environment_id = ${ctx.environment.id} and subscription_id = ${invoice.subscriptionId}
      and starts_at <= ${toIso(periodStart)} and ends_at >= ${toIso(periodEnd)}`;
  return visible(
    ctx,
    usageEvents,
    and(eq(customerId, invoice.customerId), gte(timestamp, periodStart), lte(timestamp, periodEnd)),
    sql`coalesce(${drawsFrom}, ${usageEvents.feature}) = ${feature}`,
    sql`${segment} like any (array(${ownPeriods}))`,
    lte(createdAt, invoice.issuedAt ?? ctx.now),
  );
}

async function usageBehind(
  ctx: Context,
  invoice: Invoice,
  line: InvoiceLine,
  cursor?: string,
): Promise<Evidence['usage_events']> {
  const matching = eventsOfLine(ctx, invoice, line);
  if (!matching) return null;
  const [skipped] = cursor ? decodeCursor(cursor, z.tuple([z.int().min(0)])) : [0];
  const order = [desc(usageEvents.timestamp), desc(usageEvents.sequence), usageEvents.id];
  const [events, total] = await Promise.all([
    ctx.db
      .select()
      .from(usageEvents)
      .where(matching)
      .orderBy(...order)
      .limit(EVENTS_PER_PAGE)
      .offset(skipped),
    ctx.db.$count(usageEvents, matching),
  ]);
  return {
    data: events.map(({ id, feature, entity, delta, timestamp }) => ({
      id,
      feature,
      entity,
      counted: Number(delta),
      timestamp: toIso(timestamp),
    })),
    total,
    next_cursor: skipped + events.length < total ? encodeCursor([skipped + events.length]) : null,
  };
}

async function holdersBehind(
  ctx: Context,
  { customerId }: Invoice,
  { feature, periodStart }: InvoiceLine,
): Promise<string[]> {
  if (!feature || !periodStart) return [];
  const wasHeld = and(
    lte(entities.createdAt, periodStart),
    or(isNull(entities.removedAt), gt(entities.removedAt, periodStart)),
  );
  const held = await ctx.db
    .select()
    .from(entities)
    .where(
      visible(ctx, entities, eq(entities.customerId, customerId), eq(entities.feature, feature), wasHeld),
    )
    .orderBy(entities.id)
    .limit(MAX_HOLDERS);
  return held.map(({ name, email, externalId }) => name ?? email ?? externalId);
}

export async function findEvidence(
  ctx: Context,
  invoice: Invoice,
  line: InvoiceLine,
  cursor?: string,
): Promise<Evidence> {
  if (line.type === 'usage' || line.type === 'usage_adjustment')
    return { usage_events: await usageBehind(ctx, invoice, line, cursor), holders: [] };
  return { usage_events: null, holders: await holdersBehind(ctx, invoice, line) };
}
