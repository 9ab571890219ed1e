import { inArray, isNotNull, isNull, lt, lte, ne, type SQL, sql } from 'drizzle-orm';
import type { Database } from '@/db/client';
import { binItems } from '@/db/schema/bin';
import { type Customer, customers } from '@/db/schema/customers';
import { environments } from '@/db/schema/environments';
import { emails } from '@/db/schema/mail';
import { auditEntries, events } from '@/db/schema/operations';
import { logger } from '@/lib/core/logger';
import { addMilliseconds, DAY_MS, toIso, wallClock } from '@/lib/core/time';
import { lockOwner } from '@/lib/customers/find';
import { writeAuditEntry } from '@/lib/operation/audit';
import {
  type Context,
  inTransaction,
  systemContext,
  type TransactionContext,
  type WorkflowContext,
} from '@/lib/operation/context';
import { findRows, type TenantTable, visible } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { anonymizeRecords, erase, overridingPermanence } from './erase';
import { retentionSettings } from './settings';
import { ERASED_NAME } from './tables';
import { findUnfinished } from './unfinished';

const CUSTOMERS_PER_PURGE = 100;
const ROWS_PER_DELETE = 5000;

type RowCount = 'bin_items' | 'events' | 'emails' | 'audit_entries';

export type PurgeCounts = Record<RowCount | 'customers_erased' | 'customers_anonymized', number> & {
  has_more: boolean;
};

const daysAgo = (ctx: Context, days: number): Date => addMilliseconds(ctx.now, -days * DAY_MS);

/** Retention runs from the end of a record's calendar year, as tax laws commonly count it. */
function startOfYearsKept(ctx: Context, now: Date): Date {
  return new Date(Date.UTC(now.getUTCFullYear() - readSettings(ctx, retentionSettings).financial_years, 0));
}

function expiredRows(ctx: Context): Record<RowCount, [TenantTable, SQL]> {
  const { bin_days, history_days } = readSettings(ctx, retentionSettings);
  const isOld = (table: typeof events | typeof emails): SQL =>
    history_days === null ? sql`false` : lt(table.createdAt, daysAgo(ctx, history_days));
  return {
    bin_items: [
      binItems,
      visible(ctx, binItems, ne(binItems.kind, 'customer'), lte(binItems.createdAt, daysAgo(ctx, bin_days))),
    ],
    events: [events, visible(ctx, events, isOld(events), isNotNull(events.dispatchedAt))],
    emails: [emails, visible(ctx, emails, isOld(emails), ne(emails.status, 'queued'))],
    // The audit log is on the real clock, which a sandbox cannot advance.
    audit_entries: [
      auditEntries,
      visible(ctx, auditEntries, lt(auditEntries.createdAt, startOfYearsKept(ctx, wallClock()))),
    ],
  };
}

async function customersToErase(ctx: Context): Promise<Customer[]> {
  const cutoff = daysAgo(ctx, readSettings(ctx, retentionSettings).bin_days);
  const ready: Customer[] = [];
  for (const customer of await findRows(
    ctx,
    customers,
    lte(customers.deletedAt, cutoff),
    isNull(customers.erasedAt),
  )) {
    if (!(await findUnfinished(ctx, customer))) ready.push(customer);
    if (ready.length > CUSTOMERS_PER_PURGE) break;
  }
  return ready;
}

function customersToAnonymize(ctx: Context): Promise<Customer[]> {
  const cutoff = sql`${toIso(startOfYearsKept(ctx, ctx.now))}::timestamptz`;
  const theirs = sql`environment_id = customers.environment_id and customer_id = customers.id`;
  return findRows(
    ctx,
    customers,
    isNotNull(customers.erasedAt),
    sql`exists (select from invoices where ${theirs} and buyer ->> 'name' <> ${ERASED_NAME})`,
    sql`not exists (select from invoices where ${theirs} and issued_at >= ${cutoff})`,
    sql`not exists (select from journal_entries where ${theirs} and created_at >= ${cutoff})`,
  );
}

async function deleteSome(ctx: TransactionContext, table: TenantTable, condition: SQL): Promise<number> {
  const some = ctx.db.select({ id: table.id }).from(table).where(condition).limit(ROWS_PER_DELETE);
  const deleted = await overridingPermanence(ctx, async () =>
    ctx.db.delete(table).where(visible(ctx, table, inArray(table.id, some))),
  );
  return deleted.count;
}

async function eraseIfStillDeleted(ctx: TransactionContext, { id, deletedAt }: Customer): Promise<void> {
  const customer = await lockOwner(ctx, { customerId: id });
  if (customer.erasedAt || customer.deletedAt?.getTime() !== deletedAt?.getTime()) return;
  await erase(ctx, customer);
  await writeAuditEntry(ctx, { name: 'customers.erase' }, {}, { id });
}

/** What a purge would take now. */
export async function countExpired(ctx: Context): Promise<PurgeCounts> {
  const rows = expiredRows(ctx);
  const count = (name: RowCount): Promise<number> => ctx.db.$count(...rows[name]);
  const [toErase, toAnonymize] = [await customersToErase(ctx), await customersToAnonymize(ctx)];
  return {
    customers_erased: Math.min(toErase.length, CUSTOMERS_PER_PURGE),
    customers_anonymized: Math.min(toAnonymize.length, CUSTOMERS_PER_PURGE),
    bin_items: await count('bin_items'),
    events: await count('events'),
    emails: await count('emails'),
    audit_entries: await count('audit_entries'),
    has_more: Math.max(toErase.length, toAnonymize.length) > CUSTOMERS_PER_PURGE,
  };
}

/** Works in short transactions, so that billing never waits long, and an interrupted purge loses nothing. */
export async function purgeExpired(ctx: WorkflowContext): Promise<PurgeCounts> {
  const counts = await countExpired(ctx);
  for (const [table, condition] of Object.values(expiredRows(ctx))) {
    let deleted: number;
    do deleted = await inTransaction(ctx, (tx) => deleteSome(tx, table, condition));
    while (deleted === ROWS_PER_DELETE);
  }
  for (const { id } of (await customersToAnonymize(ctx)).slice(0, CUSTOMERS_PER_PURGE)) {
    await inTransaction(ctx, (tx) => anonymizeRecords(tx, id));
  }
  for (const customer of (await customersToErase(ctx)).slice(0, CUSTOMERS_PER_PURGE)) {
    await inTransaction(ctx, (tx) => eraseIfStillDeleted(tx, customer));
  }
  return counts;
}

export async function purgeWhereAutomatic(db: Database): Promise<void> {
  const automatic = sql`${environments.settings} -> ${retentionSettings.name}::text -> 'purge_automatically' = 'true'`;
  for (const environment of await db.select().from(environments).where(automatic)) {
    const ctx = systemContext(environment);
    try {
      const counts = await purgeExpired(ctx);
      if (Object.values(counts).some(Boolean))
        await writeAuditEntry(ctx, { name: 'retention.purge' }, counts, null);
    } catch (err) {
      logger().error({ err, environment: environment.id }, 'A purge failed');
    }
  }
}
