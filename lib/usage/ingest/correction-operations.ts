import { z } from 'zod';
import { type UsageEvent, usageEvents } from '@/db/schema/usage';
import { isAppError, notFound } from '@/lib/core/errors';
import { quantityField, referenceField } from '@/lib/core/fields';
import { newId } from '@/lib/core/ids';
import { lockCustomer } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { defineOperation } from '@/lib/operation/operation';
import { usageCorrected } from '../events';
import { decisionSchema, presentUsageEvent, reasonField, usageEventSchema } from '../schemas';
import { decisionOf, recordUsage } from './record';
import { subjectFields } from './request';
import { namedEvent, voidEvent } from './void';

async function requireEvent(
  ctx: Context,
  key: Pick<UsageEvent, 'customerId' | 'feature' | 'id'>,
): Promise<UsageEvent> {
  const [event] = await ctx.db.select().from(usageEvents).where(namedEvent(ctx, key));
  if (!event) throw notFound('usage event', key.id, 'id');
  return event;
}

export const voidUsageEvent = defineOperation({
  name: 'usage_events.void',
  summary: 'Take an event back. If it was invoiced, the next invoice corrects that',
  kind: 'write',
  method: 'POST',
  path: '/usage_events/void',
  permission: 'usage:write',
  input: z.strictObject({
    customer: subjectFields.customer,
    feature: subjectFields.feature,
    id: referenceField,
    reason: reasonField.optional(),
  }),
  output: usageEventSchema,
  async run(ctx, { feature, id, reason, ...input }) {
    const customer = await lockCustomer(ctx, input.customer);
    const event = await requireEvent(ctx, { customerId: customer.id, feature, id });
    const voided = presentUsageEvent(await voidEvent(ctx, event, reason), customer.name);
    if (!event.voidedAt) await emit(ctx, usageCorrected, voided, customer.id);
    return voided;
  },
});

export const setCounter = defineOperation({
  name: 'usage.set_counter',
  summary: 'Set or reset what a customer has used in the current period, on the record',
  kind: 'write',
  method: 'PUT',
  path: '/customers/{customer}/counters/{feature}',
  permission: 'usage:write',
  input: z.strictObject({
    ...subjectFields,
    value: quantityField.describe('0 resets it.'),
    reason: reasonField,
  }),
  output: decisionSchema,
  async run(ctx, input) {
    const customer = await lockCustomer(ctx, input.customer);
    const id = newId('set');
    const [outcome] = await recordUsage(ctx, [{ ...input, intent: 'correct', mode: 'set', id }]);
    // Grants have been allocated again since it was decided.
    const [after] = await recordUsage(ctx, [{ ...input, intent: 'check', value: '0' }]);
    const remaining = after && !isAppError(after) ? after.decision?.remaining : undefined;
    const decision = { ...decisionOf(outcome), ...(remaining !== undefined && { remaining }) };
    const event = await requireEvent(ctx, { customerId: customer.id, feature: input.feature, id });
    await emit(ctx, usageCorrected, presentUsageEvent(event, customer.name), customer.id);
    return decision;
  },
});
