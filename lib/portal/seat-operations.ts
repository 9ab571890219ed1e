import { eq, inArray, ne, sql } from 'drizzle-orm';
import { z } from 'zod';
import { entities } from '@/db/schema/entities';
import { subscriptions } from '@/db/schema/subscriptions';
import { AppError } from '@/lib/core/errors';
import { emailField, keyField, nameField, referenceField } from '@/lib/core/fields';
import { sumAmounts } from '@/lib/core/money';
import { lockCustomer } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { listFields, listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, findRows } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { priceOfOneMore } from '@/lib/subscriptions/held-entities';
import { subscriptionSettings } from '@/lib/subscriptions/settings';
import { createEntity, deleteEntity } from '@/lib/subscriptions/entity-operations';
import { requireHeld } from '@/lib/usage/seats/entities';
import { listEntitlements } from '@/lib/usage/entitlements/entitlement-operations';
import { listEntities } from '@/lib/usage/seats/entity-operations';
import { portalSeatSchema, type SeatPool, seatPoolSchema } from './schemas';
import { ownCustomerId } from './visits';

const read = { kind: 'read', method: 'GET', permission: 'portal:read' } as const;
const write = {
  kind: 'write',
  method: 'POST',
  permission: 'portal:write',
  output: portalSeatSchema,
} as const;
const namedSeat = z.strictObject({ feature: keyField, id: referenceField });

const mayAssign = (ctx: Context): boolean =>
  readSettings(ctx, subscriptionSettings).customers_can_assign_seats;

function assertMayAssign(ctx: Context): void {
  if (!mayAssign(ctx))
    throw new AppError('forbidden', 'Seats cannot be assigned here.', { fix: 'Do it in the app.' });
}

export const listSeatPools = defineOperation({
  ...read,
  name: 'portal.list_seat_pools',
  summary: 'List the kinds of seat, and how many of each are in use',
  path: '/portal/seat_pools',
  input: z.strictObject({}),
  output: listOutput(seatPoolSchema),
  async run(ctx) {
    const { data: entitlements } = await listEntitlements.run(ctx, { customer: ownCustomerId(ctx) });
    const billed = await findRows(ctx, subscriptions, inArray(subscriptions.status, ['active', 'past_due']));
    const pools = entitlements
      .filter(({ type, refusal, used }) => type === 'entity' && (refusal === null || used > 0))
      .map(async ({ feature, name, used, limit, overage, allowed }): Promise<SeatPool> => {
        const prices = await Promise.all(
          billed.map((subscription) => priceOfOneMore(ctx, subscription, feature)),
        );
        return {
          feature,
          name,
          used,
          limit: overage === 'block' ? limit : null,
          has_room: allowed,
          assignable: mayAssign(ctx),
          price_of_one_more: sumAmounts(prices),
        };
      });
    return wholeList(await Promise.all(pools));
  },
});

export const listOwnSeats = defineOperation({
  ...read,
  name: 'portal.list_seats',
  summary: 'List the holders of one kind of seat',
  path: '/portal/seats',
  input: z.strictObject({ ...listFields, feature: keyField }),
  output: listOutput(portalSeatSchema),
  run: (ctx, input) => listEntities.run(ctx, { ...input, customer: ownCustomerId(ctx) }),
});

export const assignSeat = defineOperation({
  ...write,
  name: 'portal.assign_seat',
  summary: 'Give someone a seat',
  path: '/portal/seats',
  input: z.strictObject({ feature: keyField, email: emailField, name: nameField.optional() }),
  async run(ctx, input) {
    assertMayAssign(ctx);
    const customer = await lockCustomer(ctx, ownCustomerId(ctx));
    // The operator's app may have added the same person under an id of its own.
    const held = await findRow(
      ctx,
      entities,
      eq(entities.feature, input.feature),
      ne(entities.status, 'removed'),
      sql`lower(${entities.email}) = lower(${input.email})`,
    );
    const id = held?.externalId ?? input.email.toLowerCase();
    return createEntity.run(ctx, { ...input, id, customer: customer.id });
  },
});

export const removeSeat = defineOperation({
  ...write,
  name: 'portal.remove_seat',
  summary: "Take someone's seat away",
  path: '/portal/seats/{feature}/{id}/remove',
  input: namedSeat,
  async run(ctx, { feature, id }) {
    assertMayAssign(ctx);
    return deleteEntity.run(ctx, { customer: ownCustomerId(ctx), feature, id });
  },
});

export const restoreSeat = defineOperation({
  ...write,
  name: 'portal.restore_seat',
  summary: 'Give back a seat that is pending removal, at no cost',
  path: '/portal/seats/{feature}/{id}/restore',
  input: namedSeat,
  async run(ctx, seat) {
    assertMayAssign(ctx);
    const customer = await lockCustomer(ctx, ownCustomerId(ctx));
    await requireHeld(ctx, customer.id, seat.feature, seat.id);
    return createEntity.run(ctx, { ...seat, customer: customer.id });
  },
});
