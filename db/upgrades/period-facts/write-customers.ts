// Writes a page of converted customers, in one statement for each table.
import type { PendingQuery, Row, TransactionSql } from 'postgres';
import { coveredIn } from './counters';
import type { ConvertedCustomer } from './customers';

export async function writeCustomers(
  tx: TransactionSql,
  environmentId: string,
  customers: ConvertedCustomer[],
): Promise<void> {
  // As text first, or the driver would encode it again.
  const recordset = (rows: object[]): PendingQuery<Row[]> =>
    tx`jsonb_to_recordset(${JSON.stringify(rows)}::text::jsonb)`;
  const subscriptions = customers.flatMap((customer) => customer.subscriptions);

  const periods = subscriptions
    .flatMap((subscription) => subscription.periods)
    .map(({ id, facts, entries, closedAt, stale }) => ({ id, facts, entries, closedAt, stale }));
  await tx`
    update subscription_periods period
    set facts = new.facts, entries = new.entries, closed_at = new."closedAt", stale = new.stale
    from ${recordset(periods)} as new(id text, facts jsonb, entries jsonb, "closedAt" timestamptz, stale boolean)
    where environment_id = ${environmentId} and period.id = new.id`;

  // Its trigger raises each customer's revision to that of the upgrade's position.
  await tx`
    update subscriptions subscription
    set held = new.held, owes_setup_fee = new."owesSetupFee", coupon_balance = new."couponBalance",
      pending_transition = new."pendingTransition"
    from ${recordset(subscriptions.map((subscription) => ({ ...subscription, periods: undefined })))}
      as new(id text, held jsonb, "owesSetupFee" boolean, "couponBalance" jsonb, "pendingTransition" jsonb)
    where environment_id = ${environmentId} and subscription.id = new.id`;

  const counters = customers.flatMap(({ id, counters: own }) =>
    own.map((counter) => ({
      ...counter,
      parts: undefined,
      customer: id,
      covered: coveredIn(counter).toString(),
    })),
  );
  await tx`
    update usage_counters counter set segments = new.segments, rollover = new.rollover, covered = new.covered
    from ${recordset(counters)}
      as new(customer text, feature text, "window" text, entity text, segments jsonb, rollover jsonb, covered numeric)
    where environment_id = ${environmentId}
      and (customer_id, counter.feature, counter."window", counter.entity) = (customer, new.feature, new."window", new.entity)`;

  const capped = customers.flatMap(({ id, spendCaps }) => (spendCaps.length > 0 ? { id, spendCaps } : []));
  await tx`
    update customers customer set spend_caps = new."spendCaps", revision = revision + 1
    from ${recordset(capped)} as new(id text, "spendCaps" jsonb)
    where environment_id = ${environmentId} and customer.id = new.id`;

  await tx`
    update reservations reservation set subscription_id = new."subscriptionId"
    from ${recordset(customers.flatMap(({ reservations }) => reservations))} as new(id text, "subscriptionId" text)
    where environment_id = ${environmentId} and reservation.id = new.id`;
}
