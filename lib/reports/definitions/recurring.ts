import { type SQL, sql } from 'drizzle-orm';
import {
  BY_MONTH,
  money,
  monthOf,
  months,
  percent,
  type ReportDefinition,
  type ReportScope,
  tally,
  within,
} from '../definition';

const COHORT_MONTHS = 12;

const changes = ({ environmentId }: ReportScope): SQL =>
  sql`(select * from revenue_changes where environment_id = ${environmentId})`;

/** Each customer's MRR at the start and the end of each month. */
function monthlyStandings(scope: ReportScope): SQL {
  return sql`(
    select month.name, month.starts, month.ends - interval '1 ms' as last, customer_id, currency,
      coalesce(sum(mrr_change) filter (where created_at < month.starts), 0) as opening, sum(mrr_change) as closing,
      sum(arr_change) as annual, min(created_at) filter (where mrr_change > 0) as first_paid
    from ${months(scope)} month join ${changes(scope)} change on created_at < month.ends
    group by month.name, month.starts, month.ends, customer_id, currency
  )`;
}

/** Facts with one row for each figure of each standing that has it. */
function perCustomer(scope: ReportScope, figures: SQL): SQL {
  return sql`
    select name, figure, customer_id, customer_id, null, at, currency, amount
    from ${monthlyStandings(scope)} standing, lateral (values ${figures}) figures(figure, at, amount) where amount <> 0`;
}

export const mrr: ReportDefinition = {
  key: 'mrr',
  name: 'Recurring revenue',
  question: 'How much recurs each month, and what moved it?',
  definition:
    'What active and past-due subscriptions pay in advance, per month, net of recurring discounts and without trials, usage or tax. A customer is new when they first pay, churns when they pay nothing any more, and is reactivated when they return. The five movements add up to the change.',
  bucket: BY_MONTH,
  columns: [
    money('opening', 'Opening'),
    money('new', 'New'),
    money('expansion', 'Expansion'),
    money('reactivation', 'Reactivation'),
    money('contraction', 'Contraction'),
    money('churn', 'Churn'),
    money('mrr', 'MRR'),
    money('arr', 'ARR'),
  ],
  chart: { kind: 'area', series: ['mrr'] },
  facts: (scope) => sql`
    ${perCustomer(scope, sql`('opening', starts, opening), ('mrr', last, closing), ('arr', last, annual)`)}
    union all
    select ${monthOf(sql`change.created_at`)}, movement, customer_id, subscription_id, plan.name, change.created_at, currency, mrr_change
    from ${changes(scope)} change join plans plan on plan.environment_id = change.environment_id and plan.key = plan_key
    where ${within(sql`change.created_at`, scope)} and mrr_change <> 0`,
};

export const churn: ReportDefinition = {
  key: 'churn',
  name: 'Churn',
  question: 'Who left, and what did that cost?',
  definition:
    'Of the customers who were paying as the month began, those who pay nothing at its end, and the MRR that they lost by leaving or paying less. What others added does not offset it.',
  bucket: BY_MONTH,
  columns: [
    tally('customers', 'Customers'),
    tally('churned', 'Left'),
    percent('customer_churn', 'Customer churn', 'churned', 'customers'),
    money('opening', 'Opening MRR'),
    money('lost', 'Lost MRR'),
    percent('revenue_churn', 'Revenue churn', 'lost', 'opening'),
  ],
  chart: { kind: 'bars', series: ['customer_churn', 'revenue_churn'] },
  facts: (scope) =>
    perCustomer(
      scope,
      sql`('customers', starts, opening), ('churned', last, case when closing = 0 then opening end),
        ('opening', starts, opening), ('lost', last, greatest(opening - closing, 0))`,
    ),
};

export const retention: ReportDefinition = {
  key: 'retention',
  name: 'Net retention',
  question: 'Do the customers we have pay more or less over time?',
  definition:
    'What the customers who were paying as the month began pay at its end, as a share of what they paid then. New customers are left out.',
  bucket: BY_MONTH,
  columns: [
    money('opening', 'Opening MRR'),
    money('retained', 'From the same customers'),
    percent('net_retention', 'Net retention', 'retained', 'opening'),
  ],
  chart: { kind: 'area', series: ['net_retention'] },
  facts: (scope) =>
    perCustomer(
      scope,
      sql`('opening', starts, opening), ('retained', last, case when opening > 0 then closing end)`,
    ),
};

const ages = Array.from({ length: COHORT_MONTHS }, (_, index) => index + 1);

export const cohorts: ReportDefinition = {
  key: 'cohorts',
  name: 'Cohorts',
  question: "How long do each month's new customers stay?",
  definition:
    'Customers by the month in which they first paid, and the share of them still paying at the end of each month after it.',
  bucket: { ...BY_MONTH, label: 'First paid' },
  columns: [
    tally('customers', 'Customers'),
    ...ages.map((age) => ({ ...tally(`paying_${age}`, `Paying after month ${age}`), hidden: true })),
    // Known only for the months that have begun, so that the future shows as empty and not as 0%.
    ...ages.map((age) => ({ ...tally(`reached_${age}`, `Reached month ${age}`), hidden: true })),
    ...ages.map((age) => percent(`month_${age}`, `+${age} mo`, `paying_${age}`, `reached_${age}`)),
  ],
  chart: { kind: 'bars', series: ['month_1', 'month_3', 'month_6'] },
  facts: (scope) => sql`
    select ${monthOf(sql`first_paid`)}, figure, customer_id, customer_id, null, at, currency, amount
    from ${monthlyStandings(scope)} standing,
      lateral (select age(date_trunc('month', starts at time zone 'UTC'), date_trunc('month', first_paid at time zone 'UTC')) as since) elapsed,
      lateral (select (extract(year from since) * 12 + extract(month from since))::int as age) counted,
      lateral (values
        (case when age = 0 then 'customers' else 'reached_' || age end, case when age = 0 then first_paid else last end, closing),
        ('paying_' || age, last, nullif(closing, 0))
      ) figures(figure, at, amount)
    where ${within(sql`first_paid`, scope)} and amount is not null`,
};

export const trials: ReportDefinition = {
  key: 'trials',
  name: 'Trial conversion',
  question: 'How many trials become paying customers?',
  definition:
    'Trials by the month in which they ended or were cancelled, and those whose subscription has since paid an invoice.',
  bucket: BY_MONTH,
  columns: [
    tally('ended', 'Trials ended'),
    tally('converted', 'Converted'),
    percent('conversion', 'Conversion', 'converted', 'ended'),
  ],
  chart: { kind: 'bars', series: ['ended', 'converted'] },
  facts: (scope) => sql`
    select ${monthOf(sql`period.ends_at`)}, figure, period.customer_id, subscription.id, null, period.ends_at, currency, coalesce(paid, 0)
    from subscription_periods period
    join subscriptions subscription on subscription.environment_id = period.environment_id and subscription.id = period.subscription_id,
      lateral (
        select sum(total) as paid from invoices
        where environment_id = period.environment_id and customer_id = period.customer_id and subscription_id = subscription.id and status = 'paid'
      ) since,
      lateral (values ('ended'), (case when paid is not null then 'converted' end)) figures(figure)
    where period.environment_id = ${scope.environmentId} and trial and ${within(sql`period.ends_at`, scope)} and figure is not null`,
};
