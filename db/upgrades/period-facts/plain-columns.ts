// The new columns that follow from their own rows.
import type { PendingQuery, Row, TransactionSql } from 'postgres';

export async function fillPlainColumns(tx: TransactionSql): Promise<void> {
  // As `positionAt` gives it.
  const positionAt = (column: string): PendingQuery<Row[]> =>
    tx`to_char(${tx(column)} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') || '#0000000000'`;

  await tx`update grants set position = ${positionAt('created_at')}`;
  await tx`
    update grants set expired = lapsed.units
    from (
      select environment_id, grant_id, -sum(value) as units from grant_entries where change = 'expired' group by 1, 2
    ) lapsed
    where grants.environment_id = lapsed.environment_id and id = grant_id`;

  await tx`
    update overrides set history = jsonb_build_array(jsonb_build_object('from', ${positionAt('created_at')}, 'terms', terms))
      || case when expires_at is null then '[]'
        else jsonb_build_array(jsonb_build_object('from', ${positionAt('expires_at')}, 'terms', null)) end`;

  // No person could give the reason `unused_time`. Credit notes are otherwise never changed.
  await tx`set local billwright.purging = 'on'`;
  await tx`
    update credit_notes set automatic = true
    where reason = 'unused_time' or (reason = 'billing_error' and memo = 'Usage was taken back after it was invoiced.')`;
  await tx`set local billwright.purging = 'off'`;
}
