import { type SQL, sql } from 'drizzle-orm';
import {
  BY_MONTH,
  issuedLines,
  money,
  monthOf,
  months,
  type ReportDefinition,
  type ReportScope,
  within,
} from '../definition';

/** What has been billed for a stretch of time. A credit note takes its share back over what is left of that. */
function billedTime(scope: ReportScope): SQL {
  return sql`(
    with line as not materialized ${issuedLines(scope)}
    select id, customer_id, number, currency, issued_at as billed_at, voided_at, period_start as starts, period_end as ends, net
    from line where period_end > issued_at
    union all
    select line.id, line.customer_id, note.number, line.currency, note.created_at, voided_at, greatest(period_start, note.created_at),
      period_end, -round((credited ->> 'amount')::numeric * (note.total - note.tax) / nullif(note.subtotal, 0))
    from credit_notes note, jsonb_array_elements(note.lines) credited, line
    where note.environment_id = ${scope.environmentId} and line.id = note.invoice_id and position = (credited ->> 'line')::int
      and period_end > note.created_at
  )`;
}

function deferredAt(instant: SQL): SQL {
  return sql`case when billed_at < ${instant} and (voided_at is null or voided_at >= ${instant}) and billed.ends > ${instant} then
    round(net * least(1, extract(epoch from billed.ends - ${instant}) / nullif(extract(epoch from billed.ends - billed.starts), 0))) else 0 end`;
}

export const recognition: ReportDefinition = {
  key: 'recognition',
  name: 'Recognised and deferred revenue',
  question: 'What have we earned, and what is billed ahead?',
  definition:
    "Billed is the ledger's revenue account: invoices less credit notes and voids, without tax. A line is recognised evenly over its service period, or at once if it has none or it is over. What is left at the month's end is deferred.",
  bucket: BY_MONTH,
  columns: [money('billed', 'Billed'), money('recognised', 'Recognised'), money('deferred', 'Deferred')],
  chart: { kind: 'bars', series: ['recognised', 'deferred'] },
  facts: (scope) => sql`
    select ${monthOf(sql`posted_at`)}, figure, posting.customer_id, cause_id, description, posted_at, posting.currency, -amount
    from journal_lines posting join journal_entries entry on entry.environment_id = posting.environment_id and entry.id = entry_id,
      unnest(array['billed', 'recognised']) figure
    where posting.environment_id = ${scope.environmentId} and account = 'revenue' and ${within(sql`posted_at`, scope)}
    union all
    select name, figure, customer_id, id, number || words, month.ends - interval '1 ms', currency, amount
    from ${months(scope)} month join ${billedTime(scope)} billed on billed_at < month.ends and billed.ends > month.starts,
      lateral (select ${deferredAt(sql`month.starts`)} as opening, ${deferredAt(sql`month.ends`)} as closing) balance,
      lateral (values
        ('deferred', '', closing),
        ('recognised', case when opening > closing then ', earned from earlier' else ', deferred' end, opening - closing)
      ) figures(figure, words, amount)
    where amount <> 0`,
};
