import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type TopUp, topUps } from '@/db/schema/credits';
import { invalidRequest, notFound } from '@/lib/core/errors';
import { keyField, referenceField } from '@/lib/core/fields';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, findRows, insertRow, newRow, updateRow, visible } from '@/lib/operation/rows';
import { assertOnSale, requirePack } from './packs';
import { positiveQuantityField, topUpSchema } from '../schemas';
import { presentTopUp } from './top-ups';

const namedTopUp = z.strictObject({ customer: referenceField, feature: keyField });

function findTopUp(ctx: Context, customerId: string, feature: string): Promise<TopUp | undefined> {
  return findRow(ctx, topUps, eq(topUps.customerId, customerId), eq(topUps.feature, feature));
}

export const setTopUp = defineOperation({
  name: 'top_ups.set',
  summary: 'Buy a pack automatically whenever usage leaves less than a threshold',
  kind: 'write',
  method: 'PUT',
  path: '/customers/{customer}/top_ups/{feature}',
  permission: 'subscriptions:write',
  movesMoney: true,
  input: namedTopUp.extend({
    pack: keyField,
    threshold: positiveQuantityField,
    min_hours_between: z
      .int()
      .min(1)
      .max(8760)
      .default(24)
      .describe('At most one pack is bought in this time.'),
  }),
  output: topUpSchema,
  async run(ctx, { feature, threshold, ...input }) {
    const customer = await lockCustomer(ctx, input.customer);
    const pack = await requirePack(ctx, input.pack);
    assertOnSale(pack, customer);
    if (pack.feature !== feature)
      throw invalidRequest('pack', `${pack.name} holds ${pack.feature}, not ${feature}.`);
    const values = { packId: pack.id, threshold, minHoursBetween: input.min_hours_between, dueAt: null };
    const earlier = await findTopUp(ctx, customer.id, feature);
    const topUp = earlier
      ? await updateRow(ctx, topUps, earlier.id, values)
      : await insertRow(ctx, topUps, { ...newRow(ctx, 'top'), ...values, customerId: customer.id, feature });
    return presentTopUp(ctx, topUp);
  },
});

export const listTopUps = defineOperation({
  name: 'top_ups.list',
  summary: "List a customer's automatic top-ups",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/top_ups',
  permission: 'usage:read',
  input: z.strictObject({ customer: referenceField }),
  output: listOutput(topUpSchema),
  async run(ctx, { customer }) {
    const rows = await findRows(
      ctx,
      topUps,
      eq(topUps.customerId, (await requireCustomer(ctx, customer)).id),
    );
    return wholeList(await Promise.all(rows.map((topUp) => presentTopUp(ctx, topUp))));
  },
});

export const deleteTopUp = defineOperation({
  name: 'top_ups.delete',
  summary: 'Stop topping up automatically',
  kind: 'write',
  method: 'DELETE',
  path: '/customers/{customer}/top_ups/{feature}',
  permission: 'subscriptions:write',
  input: namedTopUp,
  output: topUpSchema,
  async run(ctx, { customer, feature }) {
    const topUp = await findTopUp(ctx, (await lockCustomer(ctx, customer)).id, feature);
    if (!topUp) throw notFound('top-up of', feature, 'feature');
    await ctx.db.delete(topUps).where(visible(ctx, topUps, eq(topUps.id, topUp.id)));
    return presentTopUp(ctx, topUp);
  },
});
