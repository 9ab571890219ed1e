// Adding and removing entities. One that is billed as held changes what its subscription brings in.
import { z } from 'zod';
import type { Entity } from '@/db/schema/entities';
import { referenceField } from '@/lib/core/fields';
import type { TransactionContext } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { addEntity, entityFields, namedEntity, removeEntity } from '@/lib/usage/seats/entities';
import { entitySchema, type EntityView, presentEntity } from '@/lib/usage/schemas';
import { trackCustomerRevenue } from './revenue';

async function follow(ctx: TransactionContext, entity: Entity): Promise<EntityView> {
  await trackCustomerRevenue(ctx, entity.customerId);
  return presentEntity(entity);
}

export const createEntity = defineOperation({
  name: 'entities.create',
  summary: 'Add a seat or another entity, or restore one that is pending removal',
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/entities',
  permission: 'usage:write',
  input: z.strictObject({ customer: referenceField, ...entityFields }),
  output: entitySchema,
  run: async (ctx, { customer, ...input }) => follow(ctx, await addEntity(ctx, customer, input)),
});

export const deleteEntity = defineOperation({
  name: 'entities.delete',
  summary: 'Remove an entity at the end of the period',
  kind: 'write',
  method: 'DELETE',
  path: '/customers/{customer}/entities/{feature}/{id}',
  permission: 'usage:write',
  input: namedEntity,
  output: entitySchema,
  run: async (ctx, { customer, feature, id }) => follow(ctx, await removeEntity(ctx, customer, feature, id)),
});
