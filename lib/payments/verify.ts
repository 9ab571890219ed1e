import { sql } from 'drizzle-orm';
import { checkBySql } from '@/lib/ledger/verify';
import type { BooksCheck } from '@/lib/operation/module';

const invoicesMatchPayments = checkBySql(
  (environmentId) => sql`
    select format('Invoice %s shows %s paid, but its payments give %s.', invoice.number, invoice.amount_paid,
      coalesce(sum(payment.amount - payment.excess), 0)) as problem
    from invoices invoice
    left join payments payment on payment.environment_id = invoice.environment_id
      and payment.invoice_id = invoice.id and payment.status = 'succeeded'
    -- The record of an imported period was paid in the system that billed it.
    where invoice.environment_id = ${environmentId} and (invoice.reason <> 'import' or invoice.subscription_id is null)
    group by invoice.environment_id, invoice.id
    having invoice.amount_paid <> coalesce(sum(payment.amount - payment.excess), 0)`,
);

const paymentsMatchRefunds = checkBySql(
  (environmentId) => sql`
    select format('Payment %s shows %s refunded, but its refunds give %s.', payment.id, payment.amount_refunded,
      coalesce(sum(refund.amount), 0)) as problem
    from payments payment
    left join refunds refund on refund.environment_id = payment.environment_id
      and refund.payment_id = payment.id and refund.status = 'succeeded'
    where payment.environment_id = ${environmentId}
    group by payment.environment_id, payment.id having payment.amount_refunded <> coalesce(sum(refund.amount), 0)`,
);

const disputesAreBooked = checkBySql(
  (environmentId) => sql`
    select format('Dispute %s is %s over %s, but %s is booked.', dispute.id, dispute.status, dispute.amount,
      dispute.beyond_payment + coalesce(sum(refund.amount + refund.beyond_payment), 0)) as problem
    from disputes dispute
    left join refunds refund on refund.environment_id = dispute.environment_id
      and refund.payment_id = dispute.payment_id and refund.dispute_id = dispute.id and refund.status <> 'failed'
    where dispute.environment_id = ${environmentId}
    group by dispute.environment_id, dispute.id
    having dispute.beyond_payment + coalesce(sum(refund.amount + refund.beyond_payment), 0)
      <> case dispute.status when 'lost' then dispute.amount else 0 end`,
);

const cashMatchesLedger = checkBySql(
  (environmentId) => sql`
    with compared as (
      select customer_id, amount - fee - amount_refunded as received, 0 as posted from payments
      where environment_id = ${environmentId} and status = 'succeeded'
      union all
      select customer_id, -beyond_payment - fee, 0 from disputes where environment_id = ${environmentId}
      union all
      select customer_id, -beyond_payment, 0 from refunds
      where environment_id = ${environmentId} and status = 'succeeded'
      union all
      select customer_id, 0, amount from journal_lines
      where environment_id = ${environmentId} and account = 'cash' and customer_id is not null
    )
    select format('Customer %s has paid a net %s, but the ledger has %s.', customer_id, sum(received), sum(posted))
      as problem
    from compared group by customer_id having sum(received) <> sum(posted)`,
);

export const paymentChecks: BooksCheck[] = [
  invoicesMatchPayments,
  paymentsMatchRefunds,
  disputesAreBooked,
  cashMatchesLedger,
];
