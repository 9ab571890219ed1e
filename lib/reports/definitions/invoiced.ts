import { type SQL, sql } from 'drizzle-orm';
import {
  BY_MONTH,
  issuedLines,
  money,
  monthOf,
  percent,
  type ReportDefinition,
  type ReportScope,
  tally,
  within,
} from '../definition';

const linesInRange = (scope: ReportScope): SQL =>
  sql`(select * from ${issuedLines(scope)} line where ${within(sql`issued_at`, scope)} and voided_at is null)`;

export const plans: ReportDefinition = {
  key: 'plans',
  name: 'Revenue by plan',
  question: 'Which plans earn the most?',
  definition:
    "MRR at the end of the range, with add-ons under their subscription's plan, and what each plan's own lines were invoiced in it: after discounts, without tax or void invoices, and before credit notes.",
  bucket: { label: 'Plan', type: 'text' },
  columns: [
    tally('subscriptions', 'Paying subscriptions'),
    money('mrr', 'MRR'),
    money('invoiced', 'Invoiced'),
  ],
  chart: { kind: 'bars', series: ['mrr', 'invoiced'] },
  facts: (scope) => sql`
    with named as (
      select key, case when count(*) over (partition by name) > 1 then name || ' (' || key || ')' else name end as name
      from plans where environment_id = ${scope.environmentId}
    ), standing as (
      select customer_id, subscription_id, currency, sum(mrr_change) as mrr, max(created_at) as since,
        (array_agg(plan_key order by created_at desc, id desc))[1] as key
      from revenue_changes where environment_id = ${scope.environmentId} and created_at < ${scope.to} group by 1, 2, 3
    )
    select name, figure, customer_id, subscription_id, null, since, currency, mrr
    from standing join named using (key), unnest(array['subscriptions', 'mrr']) figure where mrr <> 0
    union all
    select coalesce(name, 'No plan'), 'invoiced', customer_id, id, number || ': ' || description, issued_at, currency, net
    from ${linesInRange(scope)} line left join named on key = plan_key`,
};

export const usage: ReportDefinition = {
  key: 'usage',
  name: 'Usage revenue',
  question: 'What do overage and credit packs bring in?',
  definition:
    'Usage, corrections for late or voided usage, and credit packs, by the month of their invoice: after discounts, without tax or void invoices.',
  bucket: BY_MONTH,
  columns: [
    money('usage', 'Usage'),
    money('usage_adjustment', 'Corrections'),
    money('packs', 'Credit packs'),
    money('total', 'Total'),
  ],
  chart: { kind: 'stacked', series: ['usage', 'usage_adjustment', 'packs'] },
  facts: (scope) => sql`
    select ${monthOf(sql`issued_at`)}, figure, customer_id, id, number || ': ' || description, issued_at, currency, net
    from ${linesInRange(scope)} line, unnest(array['total', case when reason = 'credit_pack' then 'packs' else type end]) figure
    where type in ('usage', 'usage_adjustment') or reason = 'credit_pack'`,
};

export const recovered: ReportDefinition = {
  key: 'recovered',
  name: 'Recovered payments',
  question: 'How much of what failed was paid in the end?',
  definition:
    'Invoices by the month in which a charge for them first failed, and what has been paid on them since. Declined purchases are left out.',
  bucket: BY_MONTH,
  columns: [
    money('failed', 'Failed'),
    money('recovered', 'Recovered'),
    percent('recovery', 'Recovery', 'recovered', 'failed'),
  ],
  chart: { kind: 'bars', series: ['failed', 'recovered'] },
  facts: (scope) => sql`
    with first_failures as (
      select distinct on (invoice_id) invoice_id, id, created_at, amount from payments
      where environment_id = ${scope.environmentId} and status = 'failed' and payment_method_id is not null order by invoice_id, id
    )
    select ${monthOf(sql`failure.created_at`)}, figure, customer_id, invoice.id, number, failure.created_at, currency, figures.amount
    from first_failures failure join invoices invoice on invoice.environment_id = ${scope.environmentId} and invoice.id = invoice_id,
      lateral (
        select coalesce(sum(amount), 0) as paid from payments
        where environment_id = invoice.environment_id and invoice_id = invoice.id and status = 'succeeded' and id > failure.id
      ) since,
      lateral (values ('failed', failure.amount), ('recovered', least(paid, failure.amount))) figures(figure, amount)
    where not provisional and ${within(sql`failure.created_at`, scope)} and figures.amount <> 0`,
};

const AGES = ['Not yet due', '1 to 30 days', '31 to 60 days', '61 to 90 days', 'Over 90 days'];

export const receivables: ReportDefinition = {
  key: 'receivables',
  name: 'Receivables by age',
  question: 'Who owes us, and for how long?',
  definition:
    'What is due now on open invoices issued by the end of the range, however long before its start, by how late it is. Purchases that take effect only once paid stand apart.',
  bucket: { label: 'Overdue by', type: 'text', order: ['Purchase awaiting payment', ...AGES] },
  columns: [tally('invoices', 'Invoices'), money('due', 'Due')],
  chart: { kind: 'bars', series: ['due'] },
  facts: ({ environmentId, to, now }) => sql`
    select case when provisional then 'Purchase awaiting payment' else
        (${sql.param(AGES)}::text[])[1 + least(4, greatest(0, ceil(extract(epoch from ${now} - due_at) / (30 * 86400))))::int] end,
      figure, customer_id, id, number, due_at, currency, amount_due
    from invoices, unnest(array['invoices', 'due']) figure
    where environment_id = ${environmentId} and status = 'open' and issued_at < ${to}`,
};

export const tax: ReportDefinition = {
  key: 'tax',
  name: 'Tax by rate',
  question: 'What tax did we charge?',
  definition:
    'Tax on the invoices issued in the range, less that of its credit notes and of the invoices voided in it. It equals what the ledger posted as tax owed.',
  bucket: { label: 'Rate', type: 'text' },
  columns: [money('taxable', 'Taxable amount'), money('tax', 'Tax')],
  chart: { kind: 'bars', series: ['tax'] },
  facts: (scope) => sql`
    with own_invoices as (select * from invoices where environment_id = ${scope.environmentId} and status <> 'draft'),
    own_notes as (select * from credit_notes where environment_id = ${scope.environmentId}),
    documents as (
      select customer_id, id, number, issued_at as at, currency, taxes, 1 as sign from own_invoices
        where reason <> 'import'
      union all select customer_id, invoice_id, number, created_at, currency, taxes, -1 from own_notes
      union all select customer_id, id, number || ' voided', voided_at, currency, taxes, -1 from own_invoices where voided_at is not null
      union all select note.customer_id, invoice_id, note.number || ' voided', voided_at, note.currency, note.taxes, 1
        from own_notes note join own_invoices invoice on invoice.id = invoice_id where voided_at is not null
    )
    select (rate ->> 'name') || ' ' || trim_scale((rate ->> 'percent')::numeric) || '%', figure, customer_id, id, number, at, currency, sign * amount::bigint
    from documents, jsonb_array_elements(taxes) rate,
      lateral (values ('taxable', rate ->> 'taxable_amount'), ('tax', rate ->> 'amount')) figures(figure, amount)
    where ${within(sql`at`, scope)}`,
};
