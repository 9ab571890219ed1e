import { sql } from 'drizzle-orm';
import { checkBySql } from '@/lib/ledger/verify';
import type { BooksCheck } from '@/lib/operation/module';

const sharesMatchPayments = checkBySql(
  (environmentId) => sql`
    with shared as (
      select payment_id, sum(amount) as amount, sum(held) as held
      from payment_shares where environment_id = ${environmentId} group by payment_id
    ), compared as (
      select shared.*,
        case when payment.status <> 'succeeded' then 0 else greatest(0, payment.amount - payment.excess - (
          select coalesce(sum(amount - from_balance + from_credit_notes), 0) from refunds
          where environment_id = ${environmentId} and payment_id = payment.id
            and (status = 'succeeded' or credit_note_id is not null)
        )) end as kept,
        (select coalesce(sum(amount - amount_released - amount_refunded), 0) from holds
          where environment_id = ${environmentId} and payment_id = payment.id) as on_hold
      from shared join payments payment on payment.environment_id = ${environmentId} and payment.id = payment_id
    )
    select format('Payment %s has %s left with %s on hold, but its shares give %s with %s held.',
      payment_id, kept, on_hold, amount, held) as problem
    from compared where kept <> amount or on_hold <> held`,
);

const balancesMatchShares = checkBySql(
  (environmentId) => sql`
    with compared as (
      select recipient_id, currency, available, held from recipient_movements where environment_id = ${environmentId}
      union all
      select recipient_id, currency, held - amount, -held from payment_shares
      where environment_id = ${environmentId} and recipient_id is not null
      union all
      select recipient_id, currency, amount, 0 from settlements
      where environment_id = ${environmentId} and status in ('processing', 'completed')
    )
    select format('Recipient %s has %s %s more available and %s more held than their shares and settlements give.',
      recipient_id, sum(available), currency, sum(held)) as problem
    from compared group by recipient_id, currency having sum(available) <> 0 or sum(held) <> 0`,
);

const accountsMatchLedger = checkBySql(
  (environmentId) => sql`
    with compared (account, currency, stored, posted) as (
      select 'escrow', currency, held, 0 from payment_shares where environment_id = ${environmentId}
      union all
      select 'recipients_payable', currency, available, 0 from recipient_movements
      where environment_id = ${environmentId}
      union all
      select 'payouts_in_transit', currency, amount, 0 from settlements
      where environment_id = ${environmentId} and status = 'processing'
      union all
      select account, currency, 0, -amount from journal_lines
      where environment_id = ${environmentId} and account in ('escrow', 'recipients_payable', 'payouts_in_transit')
    )
    select format('%s should hold %s %s, but the ledger has %s.', account, sum(stored), currency, sum(posted))
      as problem
    from compared group by account, currency having sum(stored) <> sum(posted)`,
);

export const payoutChecks: BooksCheck[] = [sharesMatchPayments, balancesMatchShares, accountsMatchLedger];
