import { and, count, eq, isNull, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Feature } from '@/db/schema/catalog';
import { customers } from '@/db/schema/customers';
import { usageEvents } from '@/db/schema/usage';
import { invalidRequest } from '@/lib/core/errors';
import { instantOutput, keyField, referenceField, timeZoneField } from '@/lib/core/fields';
import { addMilliseconds, DAY_MS, type Period, toIso } from '@/lib/core/time';
import { requireCustomer } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { rowsById } from '@/lib/operation/rows';
import { catalogView, requireFeature } from '../entitlements/catalog-view';
import { type EventFilter, eventFilterFields, matchingEvents, propertyOf } from './event-filter';

const MAX_ROWS = 5000;
const DEFAULT_DAYS = 30;

function rangeOf({ now }: Context, input: Pick<EventFilter, 'from' | 'to'>): Period {
  const end = input.to ?? addMilliseconds(now, 1);
  const start = input.from ?? addMilliseconds(end, -DEFAULT_DAYS * DAY_MS);
  if (start >= end) throw invalidRequest('from', 'from must be before to.');
  return { start, end };
}

/** A feature's own aggregation. For a gauge, its net change. */
function aggregateOf({ aggregation }: Feature): SQL<string> {
  const { value, member, timestamp, sequence, delta } = usageEvents;
  const aggregates: Record<NonNullable<Feature['aggregation']>, SQL<string>> = {
    sum: sql`sum(${value})`,
    count: sql`count(*)`,
    max: sql`max(${value})`,
    last: sql`(max(array[extract(epoch from ${timestamp}), ${sequence}, ${value}]))[3]`,
    unique_count: sql`count(distinct ${member})`,
  };
  return aggregation ? aggregates[aggregation] : sql`sum(${delta})`;
}

const summaryInput = z.strictObject({
  ...eventFilterFields,
  feature: keyField,
  interval: z
    .enum(['hour', 'day', 'week', 'month'])
    .optional()
    .describe('Without it, the whole range is one row.'),
  timezone: timeZoneField.default('UTC'),
  group_by: z.enum(['customer', 'entity', 'property']).optional(),
  limit: z.coerce.number<number | string>().int().min(1).max(MAX_ROWS).default(MAX_ROWS),
});

function groupOf({ group_by, property }: z.output<typeof summaryInput>): SQL<string | null> {
  if (group_by !== 'property')
    return group_by
      ? sql`${group_by === 'entity' ? usageEvents.entity : usageEvents.customerId}`
      : sql`null::text`;
  if (!property) throw invalidRequest('property', 'Grouping by property needs the name of one.');
  return propertyOf(property);
}

export const summarizeUsage = defineOperation({
  name: 'usage.summarize',
  summary: "Total a feature's usage by time, customer, entity or property. By default it covers 30 days",
  kind: 'read',
  method: 'GET',
  path: '/usage',
  permission: 'usage:read',
  input: summaryInput,
  output: z.object({
    from: instantOutput,
    to: instantOutput,
    data: z
      .array(
        z.object({
          start: instantOutput,
          group: z.string().nullable(),
          group_name: z.string().nullable().describe("The customer's name, when grouped by customer."),
          value: z.number(),
          events: z.int(),
        }),
      )
      .describe('By time, and then the largest first. Voided events are left out.'),
    has_more: z.boolean(),
  }),
  async run(ctx, input) {
    const feature = requireFeature(await catalogView(ctx), input.feature);
    const { start, end } = rangeOf(ctx, input);
    const bucket = input.interval
      ? sql`date_trunc(${input.interval}::text, ${usageEvents.timestamp}, ${input.timezone}::text)`
      : sql`${toIso(start)}::timestamptz`;
    const isUsage =
      feature.type === 'gauge' ? undefined : and(eq(usageEvents.kind, 'use'), isNull(usageEvents.voidedAt));
    const rows = await ctx.db
      .select({
        start: bucket.mapWith(usageEvents.timestamp),
        group: groupOf(input),
        value: aggregateOf(feature),
        events: count(),
      })
      .from(usageEvents)
      .where(and(await matchingEvents(ctx, { ...input, from: start, to: end }), isUsage))
      .groupBy(sql`1, 2`)
      .orderBy(sql`1, 3 desc, 2`)
      .limit(input.limit + 1);
    const shown = rows.slice(0, input.limit);
    const owners = await rowsById(
      ctx,
      customers,
      input.group_by === 'customer' ? shown.map(({ group }) => group ?? '') : [],
    );
    const data = shown.map((row) => ({
      ...row,
      start: toIso(row.start),
      group_name: owners.get(row.group ?? '')?.name ?? null,
      value: Number(row.value),
    }));
    return { from: toIso(start), to: toIso(end), data, has_more: rows.length > input.limit };
  },
});

type MarginRow = { feature: string; currency: string; revenue: string; cost: string };

export const getUsageMargin = defineOperation({
  name: 'usage.get_margin',
  summary: "Compare what each feature's usage was invoiced with what its events cost you",
  kind: 'read',
  method: 'GET',
  path: '/usage/margin',
  permission: 'reports:read',
  input: z.strictObject({
    customer: referenceField.optional(),
    from: eventFilterFields.from,
    to: eventFilterFields.to,
  }),
  output: z.object({
    data: z.array(
      z.object({
        feature: z.string().describe('Usage that draws on a balance counts under that balance.'),
        currency: z.string(),
        revenue: z
          .int()
          .describe('Usage and packs on invoices issued in the range, after discounts and without tax.'),
        cost: z.int().describe('Of the events in the range, rounded once.'),
        margin: z.int(),
      }),
    ),
  }),
  async run(ctx, input) {
    const { start, end } = rangeOf(ctx, input);
    const customer = input.customer === undefined ? null : (await requireCustomer(ctx, input.customer)).id;
    const matching = await matchingEvents(ctx, { customer: input.customer, from: start, to: end });
    const rows = await ctx.db.execute<MarginRow>(sql`
      with costs as (
        select customer_id collate "default", coalesce(draws_from, feature) collate "default" as feature, sum(cost) as cost
        from usage_events where ${matching} and cost is not null and voided_at is null group by 1, 2
      ), amounts as (
        select costs.feature, currency, 0 as revenue, cost
        from costs join customers on environment_id = ${ctx.environment.id} and id = customer_id where currency is not null
        union all
        select line.feature, invoice.currency, line.amount - line.discount - coalesce((
          select sum((rate ->> 'amount')::bigint) from jsonb_array_elements(line.taxes) rate where (rate -> 'inclusive')::boolean
        ), 0), 0
        from invoices invoice join invoice_lines line on line.environment_id = invoice.environment_id and invoice_id = invoice.id
        where invoice.environment_id = ${ctx.environment.id} and status in ('open', 'paid', 'uncollectible')
          and issued_at >= ${toIso(start)} and issued_at < ${toIso(end)} and (${customer}::text is null or customer_id = ${customer})
          and (line.type in ('usage', 'usage_adjustment') or (reason = 'credit_pack' and status = 'paid'))
      )
      select feature, currency, sum(revenue) as revenue, round(sum(cost)) as cost
      from amounts where feature is not null group by 1, 2 order by 1, 2`);
    const data = rows.map(({ feature, currency, ...sums }) => {
      const [revenue, cost] = [Number(sums.revenue), Number(sums.cost)];
      return { feature, currency, revenue, cost, margin: revenue - cost };
    });
    return { data };
  },
});
