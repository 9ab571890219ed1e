import { sql } from 'drizzle-orm';
import { checkBySql } from '@/lib/ledger/verify';
import type { Module } from '@/lib/operation/module';
import * as events from './events';
import * as statementOperations from './statement-operations';
import * as lineOperations from './line-operations';

const linesAgreeWithMatches = checkBySql(
  (environmentId) => sql`
    select format('Bank line %s has %s left, but its matches leave %s.', line.id, line.remaining,
      line.amount - coalesce(sum(part.amount), 0)) as problem
    from bank_lines line
    left join bank_matches part on part.environment_id = line.environment_id and part.line_id = line.id
      and part.undone_at is null
    where line.environment_id = ${environmentId}
    group by line.environment_id, line.id having line.remaining <> line.amount - coalesce(sum(part.amount), 0)`,
);

const postingsAgreeWithLedger = checkBySql(
  (environmentId) => sql`
    with compared as (
      select line_id, amount as matched, 0 as posted from bank_matches
      where environment_id = ${environmentId} and kind = 'posted' and undone_at is null
      union all
      select entry.cause_id, 0, line.amount from journal_entries entry
      join journal_lines line on line.environment_id = entry.environment_id and line.entry_id = entry.id
      where entry.environment_id = ${environmentId} and starts_with(entry.cause_id, 'bkl_') and line.account = 'cash'
    )
    select format('Bank line %s has %s posted, but the ledger has %s.', line_id, sum(matched), sum(posted)) as problem
    from compared group by line_id having sum(matched) <> sum(posted)`,
);

export const reconciliationModule: Module = {
  operations: Object.values({ ...statementOperations, ...lineOperations }),
  events: Object.values(events),
  booksChecks: [linesAgreeWithMatches, postingsAgreeWithLedger],
};
