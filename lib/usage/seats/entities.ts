import { eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import { entities, type Entity } from '@/db/schema/entities';
import { isAllowed, type Reason, reasonFor, toDecision } from '@/lib/billing/entitlements';
import { ONE } from '@/lib/core/decimal';
import { AppError, invalidRequest, notFound } from '@/lib/core/errors';
import { emailField, keyField, metadataField, nameField, referenceField } from '@/lib/core/fields';
import { addMilliseconds } from '@/lib/core/time';
import { lockCustomer } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { catalogView, requireFeature } from '../entitlements/catalog-view';
import { type CustomerState, loadState } from '../entitlements/customer-state';
import { currentMeter, type Meter } from '../entitlements/meter';
import { crossedThresholds, raiseNotices, thresholdNotice } from '../entitlements/notices';
import { entityAmounts, roomAfterChange, toEntitlement } from '../entitlements/remaining';
import { suggestPlan } from '../entitlements/suggest-plan';
import { entityAdded, entityRemoved } from '../events';
import { presentEntity } from '../schemas';

export const entityFields = {
  feature: keyField,
  id: referenceField.describe('Your own id for it.'),
  name: nameField.optional(),
  email: emailField.optional(),
  metadata: metadataField.optional(),
};

export const namedEntity = z.strictObject({
  customer: referenceField,
  feature: keyField,
  id: referenceField,
});

type EntityInput = z.output<z.ZodObject<typeof entityFields>>;

async function entityMeter(
  ctx: Context,
  customerId: string,
  featureKey: string,
): Promise<{ state: CustomerState; meter: Meter }> {
  const catalog = await catalogView(ctx);
  const feature = requireFeature(catalog, featureKey);
  if (feature.type !== 'entity') {
    throw invalidRequest('feature', `${feature.key} is a ${feature.type} feature, which has no entities.`);
  }
  const state = await loadState(ctx, catalog, customerId);
  return { state, meter: currentMeter(state, feature, ctx.now) };
}

function findHeld(
  ctx: Context,
  customerId: string,
  feature: string,
  id: string,
): Promise<Entity | undefined> {
  const named = [
    eq(entities.customerId, customerId),
    eq(entities.feature, feature),
    eq(entities.externalId, id),
  ];
  return findRow(ctx, entities, ...named, ne(entities.status, 'removed'));
}

function assertRoom(state: CustomerState, meter: Meter, isRestored: boolean): void {
  const entitlement = toEntitlement(meter, entityAmounts(state, meter));
  // One that is restored still counts in this period, so only a scheduled change can stand in its way.
  const now: Reason = isRestored ? (meter.refusal ?? 'included') : reasonFor(entitlement, ONE);
  const reason = isAllowed(now) && roomAfterChange(state, meter)?.lt(ONE) ? 'limit_reached' : now;
  if (isAllowed(reason)) return;

  const { message } = toDecision(entitlement, reason);
  if (reason !== 'limit_reached' && reason !== 'feature_missing') {
    throw new AppError('invalid_state', message, {
      fix: 'Bring the subscription back into good standing first.',
    });
  }
  const plan = suggestPlan(state, meter, entitlement.used.plus(ONE));
  throw new AppError('limit_reached', message, {
    fix: plan ? `Buy more, free one up, or move to the plan ${plan}.` : undefined,
  });
}

async function warnIfNearLimit(ctx: TransactionContext, state: CustomerState, meter: Meter): Promise<void> {
  const before = entityAmounts(state, meter);
  const after = {
    ...before,
    used: before.used.plus(ONE),
    remaining: before.remaining?.gt(0) ? before.remaining.minus(ONE) : before.remaining,
  };
  const subject = { customer: state.customer.id, entity: null };
  const crossed = crossedThresholds(meter, before.used, after.used);
  await raiseNotices(
    ctx,
    crossed.map((threshold) => thresholdNotice(meter, toEntitlement(meter, after), subject, threshold)),
  );
}

/** Adding one that exists changes nothing, and adding one that is pending removal restores it at no cost. */
export async function addEntity(
  ctx: TransactionContext,
  customer: string,
  { id, ...details }: EntityInput,
): Promise<Entity> {
  const { id: customerId } = await lockCustomer(ctx, customer);
  const { state, meter } = await entityMeter(ctx, customerId, details.feature);
  const held = await findHeld(ctx, customerId, details.feature, id);
  if (held?.status === 'active') return held;
  assertRoom(state, meter, held !== undefined);

  const entity = held
    ? await updateRow(ctx, entities, held.id, { ...details, status: 'active', removesAt: null })
    : await insertRow(ctx, entities, {
        ...newRow(ctx, 'ent'),
        ...details,
        customerId,
        externalId: id,
        status: 'active',
        unbilledSince: ctx.now,
      });
  await emit(ctx, entityAdded, presentEntity(entity), customerId);
  if (!held) await warnIfNearLimit(ctx, state, meter);
  return entity;
}

export async function requireHeld(
  ctx: Context,
  customerId: string,
  feature: string,
  id: string,
): Promise<Entity> {
  const held = await findHeld(ctx, customerId, feature, id);
  if (!held) throw notFound('entity', id, 'id');
  return held;
}

/** It counts until the period ends, since that has been paid for. */
export async function removeEntity(
  ctx: TransactionContext,
  customer: string,
  feature: string,
  id: string,
): Promise<Entity> {
  const { id: customerId } = await lockCustomer(ctx, customer);
  const held = await requireHeld(ctx, customerId, feature, id);
  if (held.status === 'pending_removal') return held;
  const { meter } = await entityMeter(ctx, customerId, feature);
  const entity = await updateRow(ctx, entities, held.id, {
    status: 'pending_removal',
    removesAt: meter.period.end ?? ctx.now,
  });
  await emit(ctx, entityRemoved, presentEntity(entity), customerId);
  return entity;
}

/** When a removal that has come due is to be tried again, because the period that was paid for has not closed. */
function postponedRemoval(
  { now }: Context,
  { removesAt }: Entity,
  { period, allowance }: Meter,
): Date | null {
  const { start, end } = period;
  if (!start || !end || !removesAt || start >= removesAt) return null;
  if (end > now) return end;
  // A pause can still be given back. No hard limit waits for the place, and its renewal frees it sooner.
  return allowance.overage === 'charge' ? addMilliseconds(now, end.getTime() - start.getTime()) : null;
}

/** For periods that end without a renewal, which otherwise does this itself. */
export const entityRemoval = defineDueWork({
  name: 'Removing an entity',
  table: entities,
  dueAt: entities.removesAt,
  priority: 'entity_removal',
  async run(ctx, entity) {
    const { meter } = await entityMeter(ctx, entity.customerId, entity.feature);
    const removesAt = postponedRemoval(ctx, entity, meter);
    const removed = { status: 'removed', removedAt: entity.removesAt } as const;
    await updateRow(ctx, entities, entity.id, { removesAt, ...(!removesAt && removed) });
  },
});
