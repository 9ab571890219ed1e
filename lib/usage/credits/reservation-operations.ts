import { and, eq, gt, lte, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { type Reservation, reservations } from '@/db/schema/credits';
import { subscriptionPeriods, subscriptions } from '@/db/schema/subscriptions';
import { toDecision } from '@/lib/billing/entitlements';
import { type Position, positionAt, positionBefore } from '@/lib/billing/position';
import { invalidRequest, invalidState } from '@/lib/core/errors';
import {
  instantOutput,
  metadataField,
  metadataOutput,
  quantityField,
  referenceField,
} from '@/lib/core/fields';
import { addMilliseconds, SECOND_MS, toIso } from '@/lib/core/time';
import { customerFilter, lockRow } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { step } from '@/lib/operation/idempotency';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import { entitlementOf } from '../entitlements/remaining';
import { decideAll } from '../ingest/decide';
import { deltaOf } from '../ingest/move-counter';
import { answerOf, decisionOf, lockBatch, onlyItem } from '../ingest/record';
import { eventDetailFields, subjectFields } from '../ingest/request';
import { addsUp } from '../ingest/resolve';
import { saveBatch, saveSideEffects } from '../ingest/save';
import { decisionSchema } from '../schemas';
import { raiseCustomerRevision } from './grants';

const DEFAULT_LIFE_SECONDS = 15 * 60;
const MAX_LIFE_SECONDS = 7 * 24 * 60 * 60;

const statusField = z.enum(['held', 'settled', 'released', 'expired']);

const reservationSchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    feature: z.string(),
    entity: z.string().nullable(),
    value: z.number(),
    status: statusField,
    expires_at: instantOutput,
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Reservation' });

function present({ now }: Context, reservation: Reservation): z.output<typeof reservationSchema> {
  const { id, feature, entity, status, expiresAt, metadata } = reservation;
  return {
    id,
    customer: reservation.customerId,
    feature,
    entity,
    value: Number(reservation.value),
    status: status === 'held' && expiresAt <= now ? 'expired' : status,
    expires_at: toIso(expiresAt),
    metadata,
    created_at: toIso(reservation.createdAt),
  };
}

const reserveInput = z.strictObject({
  ...subjectFields,
  value: quantityField,
  expires_in: z.int().min(1).max(MAX_LIFE_SECONDS).default(DEFAULT_LIFE_SECONDS).describe('In seconds.'),
  metadata: metadataField.optional(),
});

const reserveOutput = decisionSchema.extend({
  id: z.string().nullable().describe("The reservation's id. Null when it is refused."),
  expires_at: instantOutput.nullable(),
});

async function reserve(
  tx: TransactionContext,
  input: z.output<typeof reserveInput>,
): Promise<z.output<typeof reserveOutput>> {
  const { customer, feature, entity, value, metadata } = input;
  const { ctx, batch } = await lockBatch(tx, [{ intent: 'check', customer, feature, entity, value }]);
  const usage = onlyItem(batch);
  if (!addsUp(usage.meter.feature))
    throw invalidRequest('feature', 'Only a feature metered by sum or count can be reserved.');
  const decision = decisionOf(decideAll(batch)[0]);
  await saveSideEffects(ctx, batch);
  if (!decision.allowed) return { ...decision, id: null, expires_at: null };

  const { customer: customerId, feature: heldFeature } = usage.counter;
  const heldUnits = deltaOf(batch, usage).toString();
  const expiresAt = addMilliseconds(ctx.now, input.expires_in * SECOND_MS);
  const subscriptionId = usage.meter.inForce?.period.subscriptionId;
  const values = {
    customerId,
    feature,
    entity,
    value,
    heldFeature,
    heldUnits,
    subscriptionId,
    expiresAt,
    metadata,
  };
  const { id } = await insertRow(ctx, reservations, { ...newRow(ctx, 'rsv'), ...values, status: 'held' });
  if (!usage.state.usesCredits) await raiseCustomerRevision(ctx, customerId);

  const reserved = { feature: heldFeature, entity: entity ?? null, units: heldUnits };
  batch.reserved.set(customerId, [...(batch.reserved.get(customerId) ?? []), reserved]);
  const after = entitlementOf(batch, { ...usage, state: { ...usage.state, usesCredits: true } });
  return { ...toDecision(after, decision.reason), id, expires_at: toIso(expiresAt) };
}

export const createReservation = defineOperation({
  name: 'reservations.create',
  summary: 'Reserved units for work whose cost is known only afterwards',
  kind: 'usage',
  method: 'POST',
  path: '/reservations',
  permission: 'usage:write',
  input: reserveInput,
  output: reserveOutput,
  run: (ctx, input) => step(ctx, 'reserve', (tx) => reserve(tx, input)),
});

async function close(
  ctx: TransactionContext,
  id: string,
  status: 'settled' | 'released',
): Promise<Reservation> {
  const reservation = await lockRow(ctx, reservations, id, 'reservation');
  if (reservation.status !== 'held' && reservation.status !== status) {
    throw invalidState(
      `This reservation is ${reservation.status}.`,
      'Make a new reservation, or report the usage as an event.',
    );
  }
  return updateRow(ctx, reservations, id, { status });
}

/** Work that was reserved under a subscription which has since ended is usage at that subscription's last instant. */
async function lastPositionIfEnded(
  ctx: Context,
  { subscriptionId }: Reservation,
): Promise<Position | undefined> {
  if (!subscriptionId) return undefined;
  const subscription = await requireRow(ctx, subscriptions, subscriptionId, 'subscription');
  const { endedAt, cancelAtPeriodEnd, currentPeriodEnd, periodNumber } = subscription;
  if (!endedAt)
    return cancelAtPeriodEnd && currentPeriodEnd <= ctx.now
      ? positionBefore(positionAt(currentPeriodEnd))
      : undefined;

  const isLast = [
    eq(subscriptionPeriods.subscriptionId, subscriptionId),
    eq(subscriptionPeriods.number, periodNumber),
  ];
  const end = (await findRow(ctx, subscriptionPeriods, ...isLast))?.facts.end;
  return positionBefore(end?.from ?? positionAt(endedAt));
}

export const settleReservation = defineOperation({
  name: 'reservations.settle',
  summary: 'Record what reserved work really used, and free the rest',
  kind: 'usage',
  method: 'POST',
  path: '/reservations/{id}/settle',
  permission: 'usage:write',
  input: z.strictObject({
    id: referenceField,
    value: quantityField.describe(
      'It has happened, so it counts even if it is more than was held, or the hold has expired.',
    ),
    ...eventDetailFields,
  }),
  output: decisionSchema.extend({ id: z.string(), duplicate: z.boolean() }),
  run: (ctx, { id, ...details }) =>
    step(ctx, 'settle', async (tx) => {
      const reservation = await close(tx, id, 'settled');
      const { customerId: customer, feature, entity } = reservation;
      const request = {
        ...details,
        intent: 'settle',
        customer,
        feature,
        entity: entity ?? undefined,
        id,
        position: await lastPositionIfEnded(tx, reservation),
      } as const;
      const { ctx: locked, batch } = await lockBatch(tx, [request]);
      const [outcome] = decideAll(batch);
      await saveBatch(locked, batch);
      return { ...decisionOf(outcome), id, duplicate: answerOf(outcome).duplicate };
    }),
});

export const releaseReservation = defineOperation({
  name: 'reservations.release',
  summary: 'Free reserved units without using any',
  kind: 'usage',
  method: 'POST',
  path: '/reservations/{id}/release',
  permission: 'usage:write',
  input: z.strictObject({ id: referenceField }),
  output: reservationSchema,
  run: (ctx, { id }) => step(ctx, 'release', async (tx) => present(tx, await close(tx, id, 'released'))),
});

/** The status that `present` gives, in SQL. */
function hasStatus({ now }: Context, wanted: z.output<typeof statusField>): SQL | undefined {
  const { status, expiresAt } = reservations;
  if (wanted === 'held') return and(eq(status, 'held'), gt(expiresAt, now));
  if (wanted === 'expired') return and(eq(status, 'held'), lte(expiresAt, now));
  return eq(status, wanted);
}

export const listReservations = defineOperation({
  name: 'reservations.list',
  summary: 'List reservations',
  kind: 'read',
  method: 'GET',
  path: '/reservations',
  permission: 'usage:read',
  input: z.strictObject({
    ...listFields,
    customer: referenceField.optional(),
    feature: subjectFields.feature.optional(),
    status: statusField.optional(),
  }),
  output: listOutput(reservationSchema),
  async run(ctx, input) {
    const where = [
      await customerFilter(ctx, reservations.customerId, input.customer),
      filterBy(reservations.feature, input.feature),
      input.status && hasStatus(ctx, input.status),
    ];
    const page = await listRows(ctx, reservations, input, { where });
    return { ...page, data: page.data.map((reservation) => present(ctx, reservation)) };
  },
});
