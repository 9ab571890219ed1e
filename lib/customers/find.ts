import { eq, isNull, type SQL } from 'drizzle-orm';
import type { AnyPgColumn } from 'drizzle-orm/pg-core';
import { type Customer, customers } from '@/db/schema/customers';
import { notFound } from '@/lib/core/errors';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, requireRow, type RowOf, rowsById, type TenantTable, visible } from '@/lib/operation/rows';

const CUSTOMER_ID = /^cus_[0-9a-z]{26}$/;

/** No external id has the form of an id, so the form says which column to look in. */
export function isCustomerId(reference: string): boolean {
  return CUSTOMER_ID.test(reference);
}

function named(reference: string): SQL {
  return eq(isCustomerId(reference) ? customers.id : customers.externalId, reference);
}

export function findCustomer(ctx: Context, reference: string): Promise<Customer | undefined> {
  return findRow(ctx, customers, named(reference), isNull(customers.deletedAt));
}

export async function requireCustomer(ctx: Context, reference: string): Promise<Customer> {
  const customer = await findCustomer(ctx, reference);
  if (!customer) throw notFound('customer', reference, 'customer');
  return customer;
}

async function lock(ctx: TransactionContext, ...conditions: SQL[]): Promise<Customer | undefined> {
  const [customer] = await ctx.db
    .select()
    .from(customers)
    .where(visible(ctx, customers, ...conditions))
    // Unlike FOR UPDATE, this lets other transactions insert rows that refer to the customer.
    .for('no key update');
  return customer;
}

/** Comes before any change to what a customer owes or holds, and before any other lock. */
export async function lockCustomer(ctx: TransactionContext, reference: string): Promise<Customer> {
  const customer = await lock(ctx, named(reference), isNull(customers.deletedAt));
  if (!customer) throw notFound('customer', reference, 'customer');
  return customer;
}

/** As `lockCustomer`, for an id from a stored row: money can still arrive for a customer in the bin. */
export async function lockOwner(ctx: TransactionContext, row: { customerId: string }): Promise<Customer> {
  // Work in bulk starts with all its customers locked.
  const customer = await (ctx.bulk ? ownerOf(ctx, row) : lock(ctx, eq(customers.id, row.customerId)));
  if (!customer) throw notFound('customer', row.customerId);
  return customer;
}

/** A row as it stands once its customer is locked. */
export async function lockRow<Table extends TenantTable & { customerId: AnyPgColumn }>(
  ctx: TransactionContext,
  table: Table,
  id: string,
  noun: string,
): Promise<RowOf<Table>> {
  const unlocked = await requireRow(ctx, table, id, noun);
  await lockOwner(ctx, { customerId: unlocked.customerId as string });
  return requireRow(ctx, table, id, noun);
}

export function ownerOf(ctx: Context, row: { customerId: string }): Promise<Customer> {
  return requireRow(ctx, customers, row.customerId, 'customer');
}

/** Pairs each row with its customer, in one query. */
export async function withOwners<Row extends { customerId: string }>(
  ctx: Context,
  rows: Row[],
): Promise<[Row, Customer][]> {
  const ids = rows.map((row) => row.customerId);
  const owners = await rowsById(ctx, customers, ids);
  return rows.map((row) => {
    const owner = owners.get(row.customerId);
    if (!owner) throw notFound('customer', row.customerId);
    return [row, owner];
  });
}

/** The `?customer=` filter of a list. */
export async function customerFilter(
  ctx: Context,
  column: AnyPgColumn,
  reference: string | undefined,
): Promise<SQL | undefined> {
  return reference === undefined ? undefined : eq(column, (await requireCustomer(ctx, reference)).id);
}
