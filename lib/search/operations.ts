import { desc, eq, isNull, or, type SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { plans } from '@/db/schema/catalog';
import { customers } from '@/db/schema/customers';
import { invoices } from '@/db/schema/invoices';
import { payments } from '@/db/schema/payments';
import { subscriptions } from '@/db/schema/subscriptions';
import { textField } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import type { Permission } from '@/lib/core/permissions';
import { withOwners } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { type RowOf, type TenantTable, visible } from '@/lib/operation/rows';

const RESULTS_PER_TYPE = 5;

const resultSchema = z
  .object({
    type: z.enum(['customer', 'invoice', 'plan', 'subscription', 'payment']),
    id: z.string().describe('For a plan, its key.'),
    title: z.string(),
    detail: z.string(),
  })
  .meta({ id: 'SearchResult' });

export type SearchResult = z.output<typeof resultSchema>;

function newest<Table extends TenantTable>(
  ctx: Context,
  table: Table,
  ...conditions: (SQL | undefined)[]
): Promise<RowOf<Table>[]> {
  return ctx.db
    .select()
    .from(table as PgTable)
    .where(visible(ctx, table, ...conditions))
    .orderBy(desc(table.id))
    .limit(RESULTS_PER_TYPE);
}

async function findCustomers(ctx: Context, text: string): Promise<SearchResult[]> {
  const { id, name, email, externalId, deletedAt } = customers;
  const match = or(eq(id, text), searchIn([name, email, externalId], text));
  const rows = await newest(ctx, customers, match, isNull(deletedAt));
  return rows.map((row) => ({ type: 'customer', id: row.id, title: row.name, detail: row.email }));
}

async function findInvoices(ctx: Context, text: string): Promise<SearchResult[]> {
  // Every number has a digit, so a search for a name need not read the largest table.
  const byNumber = /\d/.test(text) ? searchIn([invoices.number], text) : undefined;
  const rows = await withOwners(ctx, await newest(ctx, invoices, or(eq(invoices.id, text), byNumber)));
  return rows.map(([{ id, number, total, currency }, owner]) => ({
    type: 'invoice',
    id,
    title: number ?? 'Draft invoice',
    detail: `${formatMoney(total, currency)} · ${owner.name}`,
  }));
}

async function findPlans(ctx: Context, text: string): Promise<SearchResult[]> {
  const rows = await newest(ctx, plans, searchIn([plans.name, plans.key], text));
  return rows.map(({ key, name }) => ({ type: 'plan', id: key, title: name, detail: key }));
}

async function findSubscriptions(ctx: Context, text: string): Promise<SearchResult[]> {
  const rows = await withOwners(ctx, await newest(ctx, subscriptions, eq(subscriptions.id, text)));
  return rows.map(([{ id }, owner]) => ({
    type: 'subscription',
    id,
    title: 'Subscription',
    detail: owner.name,
  }));
}

async function findPayments(ctx: Context, text: string): Promise<SearchResult[]> {
  const rows = await withOwners(ctx, await newest(ctx, payments, eq(payments.id, text)));
  return rows.map(([{ id, amount, currency }, owner]) => ({
    type: 'payment',
    id,
    title: `Payment of ${formatMoney(amount, currency)}`,
    detail: owner.name,
  }));
}

const SOURCES: [Permission, (ctx: Context, text: string) => Promise<SearchResult[]>][] = [
  ['customers:read', findCustomers],
  ['invoices:read', findInvoices],
  ['catalog:read', findPlans],
  ['subscriptions:read', findSubscriptions],
  ['payments:read', findPayments],
];

export const search = defineOperation({
  name: 'search.find',
  summary: 'Find customers, invoices and plans by name or number, and subscriptions and payments by id',
  kind: 'read',
  method: 'GET',
  path: '/search',
  permission: 'environment:read',
  input: z.strictObject({ query: textField(200).trim().min(1) }),
  output: z.object({
    data: z.array(resultSchema).describe('The newest five of each type that the caller may read.'),
  }),
  async run(ctx, { query }) {
    const readable = SOURCES.filter(([permission]) => ctx.actor.permissions.has(permission));
    const found = await Promise.all(readable.map(([, find]) => find(ctx, query)));
    return { data: found.flat() };
  },
});
