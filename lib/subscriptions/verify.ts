import { and, eq, gt, sql, type SQL } from 'drizzle-orm';
import { customers } from '@/db/schema/customers';
import { type SubscriptionPeriod, subscriptionPeriods } from '@/db/schema/subscriptions';
import { netOf, totalOf } from '@/lib/billing/entries';
import { ratePeriod } from '@/lib/billing/rate-period';
import { groupBy } from '@/lib/core/group-by';
import { checkBySql } from '@/lib/ledger/verify';
import type { Context } from '@/lib/operation/context';
import type { BooksCheck } from '@/lib/operation/module';
import { rowsById, visible } from '@/lib/operation/rows';
import { meteredPeriod, readPeriodCounters } from '@/lib/usage/counters';
import { findDifferences } from './bill';
import { isOpen } from './periods';

const periodsFollowOn = checkBySql(
  (environmentId) => sql`
    select format('Period %s of subscription %s does not follow on from the one before.', number, subscription_id)
      as problem
    from (
      select subscription_id, number, starts_at, lag(number, 1, 0) over turns as number_before,
        lag(ends_at) over turns as end_before
      from subscription_periods where environment_id = ${environmentId}
      window turns as (partition by subscription_id order by number)
    ) periods
    where number <> number_before + 1 or starts_at <> end_before`,
);

const nothingIsStuck = checkBySql(
  (environmentId) => sql`
    select format('Subscription %s is %s, but nothing will move it on.', subscription.id, subscription.status) as problem
    from subscriptions subscription
    left join invoices awaited on awaited.environment_id = subscription.environment_id
      and awaited.id = subscription.pending_invoice_id
    where subscription.environment_id = ${environmentId} and subscription.provider_reference is null and (
      awaited.status <> 'open'
      or (subscription.status in ('trialing', 'active', 'past_due') and subscription.next_action_at is null)
    )`,
);

const PAGE_SIZE = 500;

async function mispricedIn(ctx: Context, periods: SubscriptionPeriod[]): Promise<string[]> {
  const [owners, counters] = await Promise.all([
    rowsById(
      ctx,
      customers,
      periods.map(({ customerId }) => customerId),
    ),
    readPeriodCounters(ctx, periods),
  ]);
  const countersOf = groupBy(counters, ({ customer }) => customer);
  const problems: string[] = [];
  const rated = periods.flatMap((period) => {
    const owner = owners.get(period.customerId);
    // Erasure has taken the usage that it was rated from.
    if (!owner || owner.erasedAt) return [];
    const charges = ratePeriod(meteredPeriod(period, countersOf.get(owner.id) ?? []), owner.spendCaps);
    for (const { charge } of period.entries.filter(
      (entry) => !charges.some(({ key }) => key === entry.charge),
    ))
      problems.push(
        `Period ${period.number} of subscription ${period.subscriptionId} was billed for ${charge}, which it does not have.`,
      );
    // An open period's usage is still moving.
    return {
      period,
      charges: charges.filter(({ kind }) => !isOpen(period) || kind === 'advance' || kind === 'setup'),
    };
  });

  for (const { period, charge, entry } of (await findDifferences(ctx, rated)).moves) {
    if (netOf(entry) === 0) continue;
    const billed = netOf(totalOf(period.entries.filter((other) => other.charge === charge.key)));
    problems.push(
      `Period ${period.number} of subscription ${period.subscriptionId} was billed ${billed} for ${charge.toLine().description}, but that costs ${netOf(charge)}.`,
    );
  }
  return [...new Set(problems)];
}

/** Rates every period again. A stale one is known to differ, and the next invoice will settle that. */
const periodsCostWhatWasBilled: BooksCheck = async (ctx) => {
  const { id, stale, facts, subscriptionId } = subscriptionPeriods;
  const isOurs = sql`not exists (select from subscriptions
    where environment_id = ${ctx.environment.id} and subscriptions.id = ${subscriptionId} and provider_reference is not null)`;
  const isRated = and(
    eq(stale, false),
    sql`${facts} #> '{inherited,closed}' is distinct from 'true'`,
    isOurs,
  );
  const problems: string[] = [];
  for (let after: string | undefined = ''; after !== undefined;) {
    const page: SubscriptionPeriod[] = await ctx.db
      .select()
      .from(subscriptionPeriods)
      .where(visible(ctx, subscriptionPeriods, gt(id, after), isRated))
      .orderBy(id)
      .limit(PAGE_SIZE);
    problems.push(...(await mispricedIn(ctx, page)));
    after = page[PAGE_SIZE - 1]?.id;
  }
  return problems;
};

const allEntries = (environmentId: string): SQL => sql`
  select entry, (entry ->> 'amount')::bigint - (entry ->> 'discount')::bigint as net
  from subscription_periods, jsonb_array_elements(entries) entry where environment_id = ${environmentId}`;

/** A purchase that was never paid has bought nothing, and is in no period. */
const linesAreTheirEntries = checkBySql(
  (environmentId) => sql`
    with recorded as (
      select entry #>> '{source,invoiceId}' as invoice_id, (entry #>> '{source,position}')::int as position, sum(net) as net
      from (${allEntries(environmentId)}) entries where entry ->> 'by' = 'invoice' group by 1, 2
    ), invoiced as (
      select invoice_id, position, line.amount - line.discount as net, provisional and amount_paid < total as may_be_missing
      from invoice_lines line join invoices invoice on invoice.environment_id = line.environment_id and invoice.id = invoice_id
      where line.environment_id = ${environmentId} and charge is not null
    )
    select format('Line %s of invoice %s bills %s, but its period has %s for it.', position, invoice_id,
      coalesce(invoiced.net, 0), coalesce(recorded.net, 0)) as problem
    from invoiced full join recorded using (invoice_id, position)
    where coalesce(invoiced.net, 0) <> coalesce(recorded.net, 0) and not (recorded.net is null and may_be_missing)`,
);

/** They may give less, where the invoices had no more left to credit. */
const creditNotesAreTheirEntries = checkBySql(
  (environmentId) => sql`
    with recorded as (
      select entry -> 'creditNoteIds' as ids, -sum(net) as owed
      from (${allEntries(environmentId)}) entries where entry ->> 'by' = 'credit_note' group by 1
    )
    select format('Credit notes %s give %s, but only %s was owed.', string_agg(number, ', '), sum(subtotal), owed) as problem
    from recorded, jsonb_array_elements_text(ids) given(id)
    join credit_notes note on note.environment_id = ${environmentId} and note.id = given.id
    group by ids, owed having sum(subtotal) > owed`,
);

export const subscriptionChecks: BooksCheck[] = [
  periodsFollowOn,
  nothingIsStuck,
  periodsCostWhatWasBilled,
  linesAreTheirEntries,
  creditNotesAreTheirEntries,
];
