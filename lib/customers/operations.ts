import { isNotNull, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import { customers } from '@/db/schema/customers';
import { currencyField, flagField } from '@/lib/core/fields';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findCustomer, lockCustomer, requireCustomer } from './find';
import { editCustomer, insertCustomer } from './save';
import {
  customerInput,
  customerReference,
  customerSchema,
  externalIdField,
  presentCustomer,
} from './schemas';

export const createCustomer = defineOperation({
  name: 'customers.create',
  summary: 'Create a customer',
  kind: 'write',
  method: 'POST',
  path: '/customers',
  permission: 'customers:write',
  input: customerInput,
  output: customerSchema,
  run: async (ctx, input) => presentCustomer(await insertCustomer(ctx, input)),
});

export const getCustomer = defineOperation({
  name: 'customers.get',
  summary: 'Get a customer',
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}',
  permission: 'customers:read',
  input: z.strictObject({ customer: customerReference }),
  output: customerSchema,
  run: async (ctx, input) => presentCustomer(await requireCustomer(ctx, input.customer)),
});

export const updateCustomer = defineOperation({
  name: 'customers.update',
  summary: 'Change a customer',
  kind: 'write',
  method: 'PATCH',
  path: '/customers/{customer}',
  permission: 'customers:write',
  input: customerInput.partial().extend({ customer: customerReference }),
  output: customerSchema,
  async run(ctx, { customer, ...changes }) {
    return presentCustomer(await editCustomer(ctx, await lockCustomer(ctx, customer), changes));
  },
});

export const upsertCustomer = defineOperation({
  name: 'customers.upsert',
  summary: 'Create or update a customer by your own id',
  kind: 'write',
  method: 'PUT',
  path: '/customers/{customer}',
  permission: 'customers:write',
  input: customerInput.omit({ external_id: true }).extend({ customer: externalIdField }),
  output: customerSchema,
  async run(ctx, { customer: externalId, ...fields }) {
    // There is no row to lock yet, and two first calls must not both create one.
    const lockName = `${ctx.environment.id}/customer/${externalId}`;
    await ctx.db.execute(sql`select pg_advisory_xact_lock(hashtextextended(${lockName}, 0))`);
    const existing = await findCustomer(ctx, externalId);
    const saved = existing
      ? await editCustomer(ctx, existing, fields)
      : await insertCustomer(ctx, { ...fields, external_id: externalId });
    return presentCustomer(saved);
  },
});

export const listCustomers = defineOperation({
  name: 'customers.list',
  summary: 'List customers',
  kind: 'read',
  method: 'GET',
  path: '/customers',
  permission: 'customers:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe('Part of a name, e-mail address or external_id.'),
    currency: currencyField.optional(),
    parked: flagField.optional(),
    sort: z.enum(['name', 'email', 'credit_balance']).optional(),
  }),
  output: listOutput(customerSchema),
  async run(ctx, input) {
    const { name, email, externalId, creditBalance, parkedUntil } = customers;
    const page = await listRows(ctx, customers, input, {
      where: [
        isNull(customers.deletedAt),
        searchIn([name, email, externalId], input.search),
        filterBy(customers.currency, input.currency),
        input.parked === undefined ? undefined : (input.parked ? isNotNull : isNull)(parkedUntil),
      ],
      sortBy: input.sort && { name, email, credit_balance: creditBalance }[input.sort],
    });
    return { ...page, data: page.data.map(presentCustomer) };
  },
});
