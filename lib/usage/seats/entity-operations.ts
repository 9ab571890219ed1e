import { eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import { entities } from '@/db/schema/entities';
import { emailField, keyField, nameField, referenceField } from '@/lib/core/fields';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import {
  filterBy,
  listFields,
  listOutput,
  listRows,
  type Page,
  searchField,
  searchIn,
} from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { updateRow } from '@/lib/operation/rows';
import { entityFields, namedEntity, requireHeld } from './entities';
import { entityUpdated } from '../events';
import { entitySchema, type EntityView, presentEntity } from '../schemas';

const listInput = z.strictObject({
  ...listFields,
  customer: referenceField,
  feature: keyField.optional(),
  search: searchField,
});

async function pageOfEntities(ctx: Context, input: z.output<typeof listInput>): Promise<Page<EntityView>> {
  const customer = await requireCustomer(ctx, input.customer);
  const page = await listRows(ctx, entities, input, {
    where: [
      eq(entities.customerId, customer.id),
      ne(entities.status, 'removed'),
      filterBy(entities.feature, input.feature),
      searchIn([entities.name, entities.email, entities.externalId], input.search),
    ],
  });
  return { ...page, data: page.data.map(presentEntity) };
}

export const listEntities = defineOperation({
  name: 'entities.list',
  summary: "List a customer's entities that are active or pending removal",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/entities',
  permission: 'usage:read',
  input: listInput,
  output: listOutput(entitySchema),
  run: pageOfEntities,
});

export const updateEntity = defineOperation({
  name: 'entities.update',
  summary: "Change an entity's details",
  kind: 'write',
  method: 'PATCH',
  path: '/customers/{customer}/entities/{feature}/{id}',
  permission: 'usage:write',
  input: namedEntity.extend({
    name: nameField.nullish(),
    email: emailField.nullish(),
    metadata: entityFields.metadata,
  }),
  output: entitySchema,
  async run(ctx, { customer, feature, id, ...changes }) {
    const held = await requireHeld(ctx, (await lockCustomer(ctx, customer)).id, feature, id);
    const entity = presentEntity(await updateRow(ctx, entities, held.id, changes));
    await emit(ctx, entityUpdated, entity, held.customerId);
    return entity;
  },
});
