import { type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { getReplica } from '@/db/client';
import { addCalendar, startOfCalendarUnit } from '@/lib/billing/periods';
import { Decimal } from '@/lib/core/decimal';
import { invalidRequest } from '@/lib/core/errors';
import { currencyField, flagField } from '@/lib/core/fields';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import { addMilliseconds, DAY_MS, toIso } from '@/lib/core/time';
import { type Context, inSnapshot, type WorkflowContext } from '@/lib/operation/context';
import { REPORTS } from './catalogue';
import type { ReportColumn, ReportDefinition, ReportScope } from './definition';
import { type Convert, converterTo } from './rates';

const MAX_YEARS = 10;

export const dayField = z.iso
  .date('must be a date, such as 2025-04-01')
  .refine((day) => day >= '1970' && day < '3000', 'must be between the years 1970 and 2999');

export const reportInput = z.strictObject({
  report: z.enum(REPORTS.map(({ key }) => key)),
  from: dayField.optional().describe('In UTC. By default, the start of the month eleven months before to.'),
  to: dayField.optional().describe('The last day. By default, today.'),
  currency: currencyField.optional().describe('By default, the one with the largest figures.'),
  converted: flagField
    .default(false)
    .describe("Include every currency, converted to this one by your rates at each row's end."),
});

export type ReportInput = z.output<typeof reportInput>;

const figuresSchema = z.record(z.string(), z.number().nullable());

export const reportSchema = z
  .object({
    report: z.string(),
    name: z.string(),
    definition: z.string(),
    from: z.iso.date(),
    to: z.iso.date(),
    currency: z.string().nullable(),
    currencies: z.array(z.string()).describe('All that have figures in the range.'),
    columns: z.array(
      z.object({ key: z.string(), label: z.string(), type: z.enum(['money', 'count', 'percent']) }),
    ),
    rows: z.array(
      z.object({
        bucket: z.string().describe('A month such as 2025-04, or a name.'),
        figures: figuresSchema,
      }),
    ),
  })
  .meta({ id: 'Report' });

export type ReportView = z.output<typeof reportSchema>;

const dayOf = (instant: Date): string => toIso(instant).slice(0, 10);

const lastDayOf = (month: string): string =>
  dayOf(addMilliseconds(addCalendar(new Date(`${month}-01`), 1, 'month', 'UTC'), -1));

interface Prepared {
  report: ReportDefinition;
  from: string;
  to: string;
  /** The report's facts, as a table. */
  facts: SQL;
}

export function prepareReport(
  { now, environment }: Context,
  input: Pick<ReportInput, 'report' | 'from' | 'to'>,
): Prepared {
  const report = REPORTS.find(({ key }) => key === input.report);
  if (!report) throw invalidRequest('report', `There is no report "${input.report}".`);
  const to = input.to && input.to < dayOf(now) ? input.to : dayOf(now);
  const from =
    input.from ?? dayOf(addCalendar(startOfCalendarUnit(new Date(to), 'month', 'UTC'), -11, 'month', 'UTC'));
  if (from > to) throw invalidRequest('from', `from is after the last day, ${to}.`);
  if (addCalendar(new Date(from), MAX_YEARS, 'year', 'UTC') < new Date(to))
    throw invalidRequest('from', `A range covers at most ${MAX_YEARS} years.`);

  const instant = (date: Date): SQL => sql`${toIso(date)}::timestamptz`;
  const end = to === dayOf(now) ? addMilliseconds(now, 1) : addMilliseconds(new Date(to), DAY_MS);
  const scope: ReportScope = {
    environmentId: environment.id,
    from: instant(new Date(from)),
    to: instant(end),
    now: instant(now),
  };
  return {
    report,
    from,
    to,
    facts: sql`(${report.facts(scope)}) facts(bucket, figure, customer_id, object_id, label, at, currency, amount)`,
  };
}

/** Reports can be heavy and may lag a little, so they read from the replica if there is one. */
export function onReplica<Result>(
  ctx: WorkflowContext,
  read: (ctx: Context) => Promise<Result>,
): Promise<Result> {
  return inSnapshot({ ...ctx, db: getReplica() }, read);
}

type Total = { bucket: string; figure: string; currency: string; amount: string; objects: number };

function bucketsOf({ report: { bucket }, from, to }: Prepared, totals: Total[]): string[] {
  if (bucket.type === 'text') {
    const found = [...new Set(totals.map((total) => total.bucket))];
    return bucket.order?.filter((name) => found.includes(name)) ?? found.sort();
  }
  const months: string[] = [];
  for (
    let month = new Date(`${from.slice(0, 7)}-01`);
    dayOf(month) <= to;
    month = addCalendar(month, 1, 'month', 'UTC')
  ) {
    months.push(dayOf(month).slice(0, 7));
  }
  return months;
}

function figuresOf(
  columns: ReportColumn[],
  totals: Total[],
  amountOf: (total: Total) => number,
): ReportView['rows'][number]['figures'] {
  const valueOf = (key: string): number => {
    const own = totals.filter(({ figure }) => figure === key);
    return sumAmounts(
      own.map((total) =>
        columns.find((column) => column.key === key)?.type === 'count' ? total.objects : amountOf(total),
      ),
    );
  };
  const share = ([part, whole]: [string, string]): number | null =>
    valueOf(whole) === 0 ? null : Decimal(valueOf(part)).times(100).div(valueOf(whole)).round(1).toNumber();
  return Object.fromEntries(
    columns.filter(({ hidden }) => !hidden).map(({ key, of }) => [key, of ? share(of) : valueOf(key)]),
  );
}

function largestFirst(totals: Total[]): string[] {
  const sizes = [...groupBy(totals, ({ currency }) => currency)].map(([currency, own]) => ({
    currency,
    size: own.reduce((size, { amount }) => size.plus(Decimal(amount).abs()), Decimal(0)),
  }));
  return sizes.sort((first, second) => second.size.cmp(first.size)).map(({ currency }) => currency);
}

export async function runReport(ctx: Context, input: ReportInput): Promise<ReportView> {
  const prepared = prepareReport(ctx, input);
  const { report, from, to, facts } = prepared;
  const totals = await ctx.db.execute<Total>(sql`
    select bucket, figure, currency, sum(amount) as amount, count(*)::int as objects from ${facts} group by 1, 2, 3`);
  const currencies = largestFirst(totals);
  const currency = input.currency ?? currencies[0] ?? null;
  const counted = input.converted ? [...totals] : totals.filter((total) => total.currency === currency);
  const convert: Convert = await converterTo(ctx, currency ?? '');

  const rows = bucketsOf(prepared, counted).map((bucket) => {
    const rateDate = report.bucket.type === 'month' && bucket < to.slice(0, 7) ? lastDayOf(bucket) : to;
    const own = counted.filter((total) => total.bucket === bucket);
    return {
      bucket,
      figures: figuresOf(report.columns, own, (total) => convert(total.amount, total.currency, rateDate)),
    };
  });
  const columns = report.columns.filter(({ hidden }) => !hidden);
  return {
    report: report.key,
    name: report.name,
    definition: report.definition,
    from,
    to,
    currency,
    currencies,
    columns,
    rows,
  };
}
