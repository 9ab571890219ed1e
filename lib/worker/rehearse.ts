// Runs the real billing work for some customers in a transaction, reads the invoices that it issued, and rolls it back.
import { and, desc, eq, inArray, isNotNull, lt, ne, not, TransactionRollbackError } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { isConnectionLost } from '@/db/errors';
import { customers } from '@/db/schema/customers';
import { type Invoice, invoices } from '@/db/schema/invoices';
import { subscriptions } from '@/db/schema/subscriptions';
import { invalidRequest } from '@/lib/core/errors';
import { laterOf } from '@/lib/core/time';
import { presentInvoices } from '@/lib/invoices/present';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { inBulk } from '@/lib/operation/bulk';
import {
  type Context,
  inTransaction,
  SYSTEM_ACTOR,
  type TransactionContext,
  type WorkflowContext,
} from '@/lib/operation/context';
import { toAppError } from '@/lib/operation/execute';
import { findRows, rowsWith, visible } from '@/lib/operation/rows';
import { findChargeableMethod } from '@/lib/payments/methods';
import { applyPending } from '@/lib/subscriptions/commit';
import { allDueWork, type DueItem, runLockedItem } from './scheduler';

const MAX_STEPS_PER_CUSTOMER = 1000;

export const rehearsedWork = allDueWork.filter((work) => work.rehearsed);

export interface Rehearsed {
  /** Each with the total of the invoice before it, of the same subscription or else of the same kind. */
  invoices: { invoice: InvoiceView; previousTotal: number | null }[];
  failures: { customer: string; message: string }[];
}

async function nextItem(ctx: Context, customerId: string, until: Date): Promise<DueItem | undefined> {
  const byWork = rehearsedWork.map(async (work) =>
    (await rowsWith(ctx, work.table, 'customerId', customerId)).flatMap((row) => {
      const dueAt: unknown = row[work.dueAt.name];
      return dueAt instanceof Date && dueAt <= until
        ? [{ work, id: row.id as string, customerId, dueAt }]
        : [];
    }),
  );
  // The sort is stable, and the work is already in order of priority.
  return (await Promise.all(byWork))
    .flat()
    .sort((first, second) => first.dueAt.getTime() - second.dueAt.getTime())[0];
}

/** No provider is called, so a start that waits for its first charge is taken to get it. */
async function assumeFirstChargePaid(
  ctx: TransactionContext,
  { work, id, customerId }: DueItem,
): Promise<void> {
  const [subscription] = work.table === subscriptions ? await rowsWith(ctx, subscriptions, 'id', id) : [];
  if (subscription?.status !== 'incomplete' || !subscription.pendingInvoiceId) return;
  if (await findChargeableMethod(ctx, customerId)) await applyPending(ctx, subscription);
}

async function runCustomer(ctx: TransactionContext, customerId: string, until: Date): Promise<void> {
  for (let steps = 0; steps < MAX_STEPS_PER_CUSTOMER; steps += 1) {
    const item = await nextItem(ctx, customerId, until);
    if (!item) return;
    const then = { ...ctx, now: laterOf(ctx.now, item.dueAt) };
    await runLockedItem(then, item);
    await assumeFirstChargePaid(then, item);
  }
  throw invalidRequest(
    'until',
    `Over ${MAX_STEPS_PER_CUSTOMER} steps of billing fall due by then.`,
    'Rehearse a shorter time.',
  );
}

async function previousTotal(
  ctx: Context,
  { id, customerId, subscriptionId, reason }: Invoice,
): Promise<number | null> {
  const alike = subscriptionId
    ? and(
        eq(invoices.subscriptionId, subscriptionId),
        inArray(invoices.reason, ['subscription_start', 'subscription_renewal']),
      )
    : eq(invoices.reason, reason);
  const [previous] = await ctx.db
    .select({ total: invoices.total })
    .from(invoices)
    .where(
      visible(
        ctx,
        invoices,
        eq(invoices.customerId, customerId),
        lt(invoices.id, id),
        alike,
        isNotNull(invoices.issuedAt),
        ne(invoices.status, 'void'),
      ),
    )
    .orderBy(desc(invoices.id))
    .limit(1);
  return previous?.total ?? null;
}

async function runAndRead(
  ctx: TransactionContext,
  customerIds: string[],
  until: Date,
): Promise<Rehearsed['invoices']> {
  await ctx.db
    .select({ id: customers.id })
    .from(customers)
    .where(visible(ctx, customers, isAnyOf(customers.id, customerIds)))
    .orderBy(customers.id)
    .for('no key update');
  const theirs = [isAnyOf(invoices.customerId, customerIds), isNotNull(invoices.issuedAt)];
  const before = await ctx.db
    .select({ id: invoices.id })
    .from(invoices)
    .where(visible(ctx, invoices, ...theirs));
  await inBulk(ctx, customerIds, (bulk, customerId) => runCustomer(bulk, customerId, until));

  const issued = await findRows(
    ctx,
    invoices,
    ...theirs,
    not(
      isAnyOf(
        invoices.id,
        before.map(({ id }) => id),
      ),
    ),
  );
  const [views, totals] = await Promise.all([
    presentInvoices(ctx, issued),
    Promise.all(issued.map((invoice) => previousTotal(ctx, invoice))),
  ]);
  return views.map((invoice, position) => ({ invoice, previousTotal: totals[position] ?? null }));
}

export async function rehearse(ctx: WorkflowContext, customerIds: string[], until: Date): Promise<Rehearsed> {
  let found: Rehearsed['invoices'] = [];
  try {
    await inTransaction({ ...ctx, actor: SYSTEM_ACTOR }, async (tx) => {
      found = await runAndRead(tx, customerIds, until);
      tx.db.rollback();
    });
  } catch (error) {
    if (isConnectionLost(error)) throw error;
    if (!(error instanceof TransactionRollbackError)) return findFailures(ctx, customerIds, until, error);
  }
  return { invoices: found, failures: [] };
}

/** As in a real run, one customer's failure stops only that customer. */
async function findFailures(
  ctx: WorkflowContext,
  customerIds: string[],
  until: Date,
  error: unknown,
): Promise<Rehearsed> {
  if (customerIds.length === 1) {
    return {
      invoices: [],
      failures: customerIds.map((customer) => ({
        customer,
        message: toAppError(error, ctx.requestId).message,
      })),
    };
  }
  const each: Rehearsed[] = [];
  for (const customerId of customerIds) each.push(await rehearse(ctx, [customerId], until));
  return { invoices: each.flatMap((one) => one.invoices), failures: each.flatMap((one) => one.failures) };
}
