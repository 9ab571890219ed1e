import { eq, gte, lt, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { usageEvents } from '@/db/schema/usage';
import { invalidRequest } from '@/lib/core/errors';
import { instantField, keyField, referenceField, textField } from '@/lib/core/fields';
import { customerFilter } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { filterBy } from '@/lib/operation/list';
import { visible } from '@/lib/operation/rows';

export const eventFilterFields = {
  customer: referenceField.optional(),
  feature: keyField.optional(),
  entity: referenceField.optional(),
  from: instantField.optional(),
  to: instantField.optional().describe('Not itself included.'),
  property: textField(100).min(1).optional(),
  property_value: textField(500).optional().describe('Only events whose property has this value.'),
};

export type EventFilter = z.output<z.ZodObject<typeof eventFilterFields>>;

export const propertyOf = (name: string): SQL<string | null> =>
  sql`${usageEvents.properties} ->> ${name}::text`;

export async function matchingEvents(ctx: Context, filter: EventFilter): Promise<SQL> {
  const { from, to, property, property_value: value } = filter;
  if (value !== undefined && !property) throw invalidRequest('property', 'property_value needs a property.');
  return visible(
    ctx,
    usageEvents,
    await customerFilter(ctx, usageEvents.customerId, filter.customer),
    filterBy(usageEvents.feature, filter.feature),
    filterBy(usageEvents.entity, filter.entity),
    from && gte(usageEvents.timestamp, from),
    to && lt(usageEvents.timestamp, to),
    property && value !== undefined ? eq(propertyOf(property), value) : undefined,
  );
}
