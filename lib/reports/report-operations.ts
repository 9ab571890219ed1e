import { sql } from 'drizzle-orm';
import { z } from 'zod';
import { CSV_TYPE, csvHeader, csvLines } from '@/lib/core/csv';
import { invalidRequest } from '@/lib/core/errors';
import { instantOutput, textField } from '@/lib/core/fields';
import { toMajorUnits } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { decodeCursor, encodeCursor, listFields, listOutput } from '@/lib/operation/list';
import { defineOperation, fileOutput } from '@/lib/operation/operation';
import { onReplica, prepareReport, reportInput, reportSchema, runReport } from './run-report';

const reading = { kind: 'workflow', method: 'GET', permission: 'reports:read' } as const;

export const getReport = defineOperation({
  ...reading,
  name: 'reports.get',
  summary: 'Get a report, with its definition',
  path: '/reports/{report}',
  input: reportInput,
  output: reportSchema,
  run: (ctx, input) => onReplica(ctx, (replica) => runReport(replica, input)),
});

export const exportReport = defineOperation({
  ...reading,
  name: 'reports.export',
  summary: 'Download a report as CSV, with money in major units',
  path: '/reports/{report}/csv',
  input: reportInput,
  output: fileOutput,
  async run(ctx, input) {
    const { report, from, to, currency, columns, rows } = await onReplica(ctx, (replica) =>
      runReport(replica, input),
    );
    const cells = rows.map(({ bucket, figures }) => [
      bucket,
      currency,
      ...columns.map(({ key, type }) =>
        type === 'money' && currency ? toMajorUnits(figures[key] ?? 0, currency) : figures[key],
      ),
    ]);
    const text = csvHeader(['bucket', 'currency', ...columns.map(({ key }) => key)]) + csvLines(cells);
    return { filename: `${report}-${from}-to-${to}.csv`, content_type: CSV_TYPE, body: Buffer.from(text) };
  },
});

const factSchema = z.object({
  customer: z.string().nullable(),
  customer_name: z.string().nullable(),
  object: z.string().describe('The id of the invoice, subscription or other object that it comes from.'),
  label: z.string().nullable(),
  at: instantOutput,
  currency: z.string(),
  amount: z.int(),
});

type FactRow = Omit<z.output<typeof factSchema>, 'amount'> & { amount: string; total: number };

export const listReportRows = defineOperation({
  ...reading,
  name: 'reports.list_rows',
  summary: 'List the rows behind one figure of a report, the largest first',
  path: '/reports/{report}/rows',
  input: reportInput.extend({
    limit: listFields.limit,
    cursor: listFields.cursor,
    include_total: listFields.include_total,
    bucket: textField(700),
    figure: textField(100).describe("A column's key. A percentage gives the rows of its numerator."),
  }),
  output: listOutput(factSchema),
  async run(ctx, input) {
    const { report, facts } = prepareReport(ctx, input);
    const column = report.columns.find(({ key }) => key === input.figure);
    if (!column) throw invalidRequest('figure', `${report.name} has no figure "${input.figure}".`);
    const [skipped] = input.cursor ? decodeCursor(input.cursor, z.tuple([z.int().min(0)])) : [0];
    const inCurrency =
      input.currency && !input.converted ? sql`facts.currency = ${input.currency}` : sql`true`;
    const rows = await onReplica(ctx, ({ db }) =>
      db.execute<FactRow>(sql`
        select customer_id as customer, name as customer_name, object_id as object, label, at, facts.currency, amount, count(*) over ()::int as total
        from ${facts} left join customers on environment_id = ${ctx.environment.id} and id = customer_id
        where bucket = ${input.bucket} and figure = ${column.of?.[0] ?? column.key} and ${inCurrency}
        order by abs(amount) desc, object_id, label, at, amount limit ${input.limit} offset ${skipped}`),
    );
    const total = rows[0]?.total ?? 0;
    const hasMore = skipped + rows.length < total;
    return {
      data: rows.map((row) => ({ ...row, at: toIso(new Date(row.at)), amount: Number(row.amount) })),
      has_more: hasMore,
      next_cursor: hasMore ? encodeCursor([skipped + rows.length]) : null,
      total: input.include_total ? total : null,
    };
  },
});
