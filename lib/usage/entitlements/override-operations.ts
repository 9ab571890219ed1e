import { eq, gt, isNull, or, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import type { Feature } from '@/db/schema/catalog';
import { type Override, overrides, type OverrideTerms } from '@/db/schema/usage';
import { nextPosition, type Position, positionAt } from '@/lib/billing/position';
import { invalidRequest, notFound } from '@/lib/core/errors';
import { instantField, keyField, quantityField, referenceField, textField } from '@/lib/core/fields';
import { featureValueField } from '@/lib/core/pricing';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, findRows, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { overrideUpdated } from '../events';
import { overrideSchema, presentOverride } from '../schemas';
import { catalogView, requireFeature } from './catalog-view';

const namedOverride = z.strictObject({ customer: referenceField, feature: keyField });

const inForce = ({ now }: Context): SQL | undefined =>
  or(isNull(overrides.expiresAt), gt(overrides.expiresAt, now));

function checkTerms({ key, type, drawsFrom }: Feature, terms: Override['terms']): void {
  if (drawsFrom)
    throw invalidRequest('feature', `${key} draws from ${drawsFrom.feature}.`, 'Override that instead.');
  const own = type === 'boolean' ? null : type === 'value' ? 'value' : 'included';
  for (const field of ['value', 'included'] as const) {
    const isGiven = terms[field] !== undefined;
    if (isGiven && field !== own)
      throw invalidRequest(field, `${key} is a ${type} feature, which takes no ${field}.`);
    if (!isGiven && field === own && terms.enabled !== false)
      throw invalidRequest(field, `${field} is required for a ${type} feature.`);
  }
}

/** What was still to come gives way to the new terms. */
function historyWith(
  earlier: Override | undefined,
  from: Position,
  terms: OverrideTerms | null,
  expiresAt: Date | null,
): Override['history'] {
  const past = earlier?.history.filter((entry) => entry.from < from) ?? [];
  return [...past, { from, terms }, ...(expiresAt ? [{ from: positionAt(expiresAt), terms: null }] : [])];
}

async function announce(
  ctx: TransactionContext,
  override: Override,
): Promise<z.output<typeof overrideSchema>> {
  const view = presentOverride(override);
  await emit(ctx, overrideUpdated, view, override.customerId);
  return view;
}

export const setOverride = defineOperation({
  name: 'overrides.set',
  summary: 'Give one customer other terms for a feature than their plans do',
  kind: 'write',
  method: 'PUT',
  path: '/customers/{customer}/overrides/{feature}',
  permission: 'usage:write',
  input: namedOverride.extend({
    enabled: z.boolean().optional().describe('False takes the feature away.'),
    value: featureValueField.optional(),
    included: z
      .union([z.literal('unlimited'), quantityField], 'must be a quantity of 0 or more, or "unlimited"')
      .optional(),
    expires_at: instantField.nullish(),
    reason: textField(500).trim().nullish(),
  }),
  output: overrideSchema,
  async run(ctx, { customer, feature, expires_at: expiresAt = null, reason = null, ...terms }) {
    if (expiresAt && expiresAt <= ctx.now) throw invalidRequest('expires_at', 'expires_at is in the past.');
    const owner = await lockCustomer(ctx, customer);
    const customerId = owner.id;
    checkTerms(requireFeature(await catalogView(ctx), feature), terms);
    const earlier = await findRow(
      ctx,
      overrides,
      eq(overrides.customerId, customerId),
      eq(overrides.feature, feature),
    );
    const history = historyWith(earlier, nextPosition(ctx.now, owner), terms, expiresAt);
    const values = { terms, expiresAt, reason, history };
    const override = earlier
      ? await updateRow(ctx, overrides, earlier.id, values)
      : await insertRow(ctx, overrides, { ...newRow(ctx, 'ovr'), ...values, customerId, feature });
    return announce(ctx, override);
  },
});

export const listOverrides = defineOperation({
  name: 'overrides.list',
  summary: "List a customer's overrides that are in force",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/overrides',
  permission: 'usage:read',
  input: z.strictObject({ customer: referenceField }),
  output: listOutput(overrideSchema),
  async run(ctx, { customer }) {
    const { id } = await requireCustomer(ctx, customer);
    return wholeList(
      (await findRows(ctx, overrides, eq(overrides.customerId, id), inForce(ctx))).map(presentOverride),
    );
  },
});

export const endOverride = defineOperation({
  name: 'overrides.delete',
  summary: 'End an override now',
  kind: 'write',
  method: 'DELETE',
  path: '/customers/{customer}/overrides/{feature}',
  permission: 'usage:write',
  input: namedOverride,
  output: overrideSchema,
  async run(ctx, { customer, feature }) {
    const owner = await lockCustomer(ctx, customer);
    const override = await findRow(
      ctx,
      overrides,
      eq(overrides.customerId, owner.id),
      eq(overrides.feature, feature),
      inForce(ctx),
    );
    if (!override) throw notFound('override of', feature, 'feature');
    const history = historyWith(override, nextPosition(ctx.now, owner), null, null);
    return announce(ctx, await updateRow(ctx, overrides, override.id, { expiresAt: ctx.now, history }));
  },
});
