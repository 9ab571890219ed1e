import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type Customer, customers } from '@/db/schema/customers';
import { notFound } from '@/lib/core/errors';
import { streamOf } from '@/lib/core/stream-of';
import { isCustomerId, lockCustomer, lockOwner } from '@/lib/customers/find';
import { customerReference, customerSchema, presentCustomer } from '@/lib/customers/schemas';
import { writeAuditEntry } from '@/lib/operation/audit';
import { moveToBin } from '@/lib/operation/bin';
import type { Context } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { defineOperation, fileOutput } from '@/lib/operation/operation';
import { findRow, updateRow } from '@/lib/operation/rows';
import { erase } from './erase';
import { customerDeleted } from './events';
import { customerDataText } from './export';
import { assertFinished } from './unfinished';

const oneCustomer = z.strictObject({ customer: customerReference });

/** Someone in the bin has the same rights to their data as anyone else. */
async function requireEvenIfDeleted(ctx: Context, reference: string): Promise<Customer> {
  const customer = await findRow(
    ctx,
    customers,
    eq(isCustomerId(reference) ? customers.id : customers.externalId, reference),
  );
  if (!customer) throw notFound('customer', reference, 'customer');
  return customer;
}

export const deleteCustomer = defineOperation({
  name: 'customers.delete',
  summary: 'Move a customer to the bin',
  kind: 'write',
  method: 'DELETE',
  path: '/customers/{customer}',
  permission: 'customers:write',
  input: oneCustomer,
  output: customerSchema,
  async run(ctx, input) {
    const customer = await lockCustomer(ctx, input.customer);
    const { id, name, revision } = customer;
    await assertFinished(ctx, customer);
    await moveToBin(ctx, 'customer', { id, name, customerId: id });
    const deleted = presentCustomer(
      await updateRow(ctx, customers, id, { deletedAt: ctx.now, revision: revision + 1 }),
    );
    await emit(ctx, customerDeleted, deleted, id);
    return deleted;
  },
});

export const eraseCustomer = defineOperation({
  name: 'customers.erase',
  summary: "Erase a customer's personal data, for good",
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/erase',
  permission: 'settings:write',
  // An external id can itself be personal data.
  secretFields: ['customer'],
  input: oneCustomer,
  output: customerSchema,
  async run(ctx, input) {
    const { id } = await requireEvenIfDeleted(ctx, input.customer);
    const customer = await lockOwner(ctx, { customerId: id });
    return presentCustomer(customer.erasedAt ? customer : await erase(ctx, customer));
  },
});

export const exportCustomer = defineOperation({
  name: 'customers.export',
  summary: "Download all of a customer's data as JSON",
  kind: 'workflow',
  method: 'GET',
  path: '/customers/{customer}/export',
  permission: 'audit:read',
  input: oneCustomer,
  output: fileOutput,
  async run(ctx, input) {
    const { id } = await requireEvenIfDeleted(ctx, input.customer);
    await writeAuditEntry(ctx, { name: 'customers.export' }, {}, { id });
    return {
      filename: `${id}.json`,
      content_type: 'application/json',
      body: streamOf(customerDataText(ctx, id)),
    };
  },
});
