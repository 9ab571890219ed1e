import { eq } from 'drizzle-orm';
import { type Customer, customers } from '@/db/schema/customers';
import { BEGINNING, nextPosition } from '@/lib/billing/position';
import { AppError } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { requireActiveSeller } from '@/lib/sellers/find';
import { customerCreated, customerUpdated } from './events';
import { type CustomerInput, presentCustomer } from './schemas';

async function toColumns(
  ctx: TransactionContext,
  input: Partial<CustomerInput>,
  existingId?: string,
): Promise<Partial<Customer>> {
  const { external_id, tax_ids, tax_exempt, spend_cap, seller, ...sameNames } = input;
  const holder = external_id
    ? await findRow(ctx, customers, eq(customers.externalId, external_id))
    : undefined;
  if (holder && holder.id !== existingId) {
    const where = holder.deletedAt ? ', who is in the bin,' : '';
    throw new AppError(
      'already_exists',
      `${holder.name}${where} already has the external_id "${external_id}".`,
      {
        param: 'external_id',
      },
    );
  }
  return {
    ...sameNames,
    externalId: external_id,
    taxIds: tax_ids,
    taxExempt: tax_exempt,
    spendCap: spend_cap,
    sellerId: seller && (await requireActiveSeller(ctx, seller)).id,
  };
}

export async function insertCustomer(ctx: TransactionContext, input: CustomerInput): Promise<Customer> {
  const customer = await insertRow(ctx, customers, {
    ...(await toColumns(ctx, input)),
    ...newRow(ctx, 'cus'),
    name: input.name,
    email: input.email,
    spendCaps: input.spend_cap == null ? [] : [{ from: BEGINNING, amount: input.spend_cap }],
  });
  await emit(ctx, customerCreated, presentCustomer(customer), customer.id);
  return customer;
}

export async function editCustomer(
  ctx: TransactionContext,
  before: Customer,
  changes: Partial<CustomerInput>,
): Promise<Customer> {
  const { id, spendCap, spendCaps } = before;
  const { spend_cap: amount = spendCap } = changes;
  const customer = await updateRow(ctx, customers, id, {
    ...(await toColumns(ctx, changes, id)),
    ...(amount !== spendCap && {
      spendCaps: [...spendCaps, { from: nextPosition(ctx.now, before), amount }],
    }),
  });
  await emit(ctx, customerUpdated, presentCustomer(customer), id);
  return customer;
}

export function assertCurrency(customer: Customer, currency: string): void {
  if (customer.currency === null || customer.currency === currency) return;
  throw new AppError(
    'currency_mismatch',
    `${customer.name} is billed in ${customer.currency}, not ${currency}.`,
  );
}

/** Fixes a locked customer's currency the first time that they are billed. */
export async function fixCurrency(
  ctx: TransactionContext,
  customer: Customer,
  currency: string,
): Promise<void> {
  assertCurrency(customer, currency);
  if (customer.currency === null) await updateRow(ctx, customers, customer.id, { currency });
}
