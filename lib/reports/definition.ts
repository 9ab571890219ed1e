// A report is one query for its facts. Its figures and the rows behind them both come from that, so they agree.
import { type SQL, sql } from 'drizzle-orm';

export interface ReportScope {
  environmentId: string;
  /** Instants, as SQL. `to` is not part of the range, and is never later than just after now. */
  from: SQL;
  to: SQL;
  now: SQL;
}

export interface ReportColumn {
  key: string;
  label: string;
  /** `money` adds up its facts' amounts, and `count` counts them. */
  type: 'money' | 'count' | 'percent';
  /** For a percentage: the two figures that it divides. */
  of?: [part: string, whole: string];
  /** Only its percentage is shown. */
  hidden?: boolean;
}

export interface ReportDefinition {
  key: string;
  name: string;
  /** What it answers. */
  question: string;
  definition: string;
  /** What a row is. Months are keyed as `2025-04`, and appear even when they have no facts. */
  bucket: { label: string; type: 'month' | 'text'; order?: string[] };
  columns: ReportColumn[];
  chart: { kind: 'area' | 'bars' | 'stacked'; series: string[] };
  /** Selects bucket, figure, customer_id, object_id, label, at, currency and amount, in that order. */
  facts(scope: ReportScope): SQL;
}

export const money = (key: string, label: string): ReportColumn => ({ key, label, type: 'money' });
export const tally = (key: string, label: string): ReportColumn => ({ key, label, type: 'count' });

export function percent(key: string, label: string, part: string, whole: string): ReportColumn {
  return { key, label, type: 'percent', of: [part, whole] };
}

export const BY_MONTH = { label: 'Month', type: 'month' } as const;

export const monthOf = (instant: SQL): SQL => sql`to_char(${instant} at time zone 'UTC', 'YYYY-MM')`;

export const within = (instant: SQL, { from, to }: ReportScope): SQL =>
  sql`${instant} >= ${from} and ${instant} < ${to}`;

/** A table of each UTC month's name, start and end, cut to the range. */
export function months({ from, to }: ReportScope): SQL {
  return sql`(
    select to_char(first, 'YYYY-MM') as name, greatest(first at time zone 'UTC', ${from}) as starts,
      least((first + interval '1 month') at time zone 'UTC', ${to}) as ends
    from generate_series(date_trunc('month', ${from} at time zone 'UTC'), ${to} at time zone 'UTC' - interval '1 ms', '1 month') first
  )`;
}

/** The lines of issued invoices, each with its invoice and what it earns: after discount, without tax. An imported one earned it elsewhere. */
export function issuedLines({ environmentId }: ReportScope): SQL {
  return sql`(
    select invoice.id, invoice.customer_id, invoice.number, invoice.currency, invoice.issued_at, invoice.voided_at, invoice.reason,
      line.position, line.type, line.description, line.plan_key, line.period_start, line.period_end,
      line.amount - line.discount - case when line.taxes = '[]' then 0 else (
        select coalesce(sum((rate ->> 'amount')::bigint), 0) from jsonb_array_elements(line.taxes) rate where (rate -> 'inclusive')::boolean
      ) end as net
    from invoices invoice join invoice_lines line on line.environment_id = invoice.environment_id and line.invoice_id = invoice.id
    where invoice.environment_id = ${environmentId} and invoice.status <> 'draft' and reason <> 'import'
  )`;
}
