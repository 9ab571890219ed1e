import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { grantEntries, grants } from '@/db/schema/credits';
import { Decimal } from '@/lib/core/decimal';
import { AppError, invalidRequest } from '@/lib/core/errors';
import {
  flagField,
  instantField,
  keyField,
  metadataField,
  referenceField,
  signedQuantityField,
  textField,
} from '@/lib/core/fields';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import {
  grantEntrySchema,
  grantSchema,
  positiveQuantityField,
  presentGrant,
  presentGrantEntry,
  reasonField,
} from '../schemas';
import { addGrant, loadGrantBalance, requireGrantable } from './grants';
import { removeUnits } from './reallocate';

export const createGrant = defineOperation({
  name: 'grants.create',
  summary: 'Give a customer units that outlive the period',
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/grants',
  permission: 'usage:write',
  input: z.strictObject({
    customer: referenceField,
    feature: keyField,
    value: positiveQuantityField,
    expires_at: instantField.optional(),
    reason: textField(500).trim().optional(),
    metadata: metadataField.optional(),
  }),
  output: grantSchema,
  async run(ctx, { customer, expires_at: expiresAt, ...values }) {
    if (expiresAt && expiresAt <= ctx.now) throw invalidRequest('expires_at', 'expires_at is in the past.');
    const { id: customerId } = await lockCustomer(ctx, customer);
    await requireGrantable(ctx, values.feature);
    return presentGrant(await addGrant(ctx, { ...values, customerId, expiresAt, source: 'promotional' }));
  },
});

export const listGrants = defineOperation({
  name: 'grants.list',
  summary: "List a customer's grants",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/grants',
  permission: 'usage:read',
  input: z.strictObject({
    ...listFields,
    customer: referenceField,
    feature: keyField.optional(),
    unspent: flagField.optional().describe('Only those with units left.'),
  }),
  output: listOutput(grantSchema),
  async run(ctx, input) {
    const { id } = await requireCustomer(ctx, input.customer);
    const where = [
      eq(grants.customerId, id),
      filterBy(grants.feature, input.feature),
      input.unspent ? sql`remaining > 0` : undefined,
    ];
    const page = await listRows(ctx, grants, input, { where });
    return { ...page, data: page.data.map(presentGrant) };
  },
});

export const adjustCredits = defineOperation({
  name: 'grants.adjust',
  summary: "Raise or lower a customer's granted units, with a reason",
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/grant_adjustments',
  permission: 'usage:write',
  input: z.strictObject({
    customer: referenceField,
    feature: keyField,
    value: signedQuantityField
      .refine((value) => value !== '0', 'must not be 0')
      .describe('Negative to take units away.'),
    reason: reasonField,
  }),
  output: z.object({ customer: z.string(), feature: z.string(), balance: z.number() }),
  async run(ctx, { customer, feature, value, reason }) {
    const { id: customerId } = await lockCustomer(ctx, customer);
    await requireGrantable(ctx, feature);
    const { balance } = await loadGrantBalance(ctx, customerId, feature);
    const [before, change] = [balance.available(), Decimal(value)];
    if (change.plus(before).lt(0)) {
      throw new AppError('amount_exceeds_balance', `Only ${before} granted units are left.`, {
        param: 'value',
      });
    }
    if (change.gt(0)) await addGrant(ctx, { customerId, feature, value, reason, source: 'adjustment' });
    else
      for (const { grant, units } of balance.sourcesOf(change.neg()))
        await removeUnits(ctx, grant, units, reason);
    return { customer: customerId, feature, balance: before.plus(change).toNumber() };
  },
});

export const listGrantEntries = defineOperation({
  name: 'grants.list_entries',
  summary: "List each change to a customer's granted units, with the balance before and after",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/grant_entries',
  permission: 'usage:read',
  input: z.strictObject({ ...listFields, customer: referenceField, feature: keyField.optional() }),
  output: listOutput(grantEntrySchema),
  async run(ctx, input) {
    const { id } = await requireCustomer(ctx, input.customer);
    const where = [eq(grantEntries.customerId, id), filterBy(grantEntries.feature, input.feature)];
    const page = await listRows(ctx, grantEntries, input, { where });
    return { ...page, data: page.data.map(presentGrantEntry) };
  },
});
