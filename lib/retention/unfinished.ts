import { sql } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { AppError } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { rowsOf } from './tables';

/** What must end before a customer can go, since billing would otherwise carry on unseen. */
const UNFINISHED = [
  {
    table: 'subscriptions',
    where: sql`status <> 'canceled'`,
    has: 'a subscription',
    fix: 'Cancel it first.',
  },
  {
    table: 'recurring_invoices',
    where: sql`status <> 'ended'`,
    has: 'a recurring invoice',
    fix: 'End it first.',
  },
  {
    table: 'invoices',
    where: sql`status = 'open'`,
    has: 'an unpaid invoice',
    fix: 'Collect it, void it or write it off first.',
  },
  { table: 'invoices', where: sql`status = 'draft'`, has: 'a draft invoice', fix: 'Delete it first.' },
  {
    table: 'usage_timers',
    where: sql`invoices_at is not null`,
    has: 'usage still to be billed',
    fix: 'Wait for its invoice.',
  },
  {
    table: 'checkout_sessions',
    where: sql`status = 'open'`,
    has: 'an open checkout',
    fix: 'Expire it first.',
  },
  {
    table: 'payments',
    where: sql`status in ('processing', 'authorized')`,
    has: 'a payment under way',
    fix: 'Wait for its outcome.',
  },
  {
    table: 'refunds',
    where: sql`status = 'processing'`,
    has: 'a refund under way',
    fix: 'Wait for its outcome.',
  },
  { table: 'disputes', where: sql`status = 'open'`, has: 'an open dispute', fix: 'Wait for its outcome.' },
  {
    table: 'payment_shares',
    where: sql`held > 0`,
    has: 'money in escrow',
    fix: 'Release or refund it first.',
  },
];

export async function findUnfinished(ctx: Context, customer: Customer): Promise<AppError | null> {
  for (const { table, where, has, fix } of UNFINISHED) {
    const found = await ctx.db.execute(
      sql`select 1 from ${sql.identifier(table)} where ${rowsOf(ctx, {}, customer.id)} and ${where} limit 1`,
    );
    if (found.length > 0) return new AppError('in_use', `${customer.name} has ${has}.`, { fix });
  }
  return null;
}

export async function assertFinished(ctx: Context, customer: Customer): Promise<void> {
  const refusal = await findUnfinished(ctx, customer);
  if (refusal) throw refusal;
}
