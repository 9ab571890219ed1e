// Each write raises the revision first. That locks the environment's row, so catalogue writes take turns.
import { eq, isNull, sql } from 'drizzle-orm';
import { type Feature, features, plans, planVersions } from '@/db/schema/catalog';
import { AppError, invalidRequest, notFound } from '@/lib/core/errors';
import { quantityField } from '@/lib/core/fields';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { raiseRevision } from '@/lib/operation/settings';
import { keyTaken } from './archive';
import { findCurrentPlans } from './current-plans';
import { featureArchived, featureCreated, featureUpdated } from './events';
import { type FeatureChanges, type FeatureInput, presentFeature } from './feature-schemas';

type FeatureShape = Pick<Feature, 'key' | 'type' | 'aggregation'>;

export async function requireFeature(ctx: Context, key: string, param = 'feature'): Promise<Feature> {
  const feature = await findRow(ctx, features, eq(features.key, key));
  if (!feature) throw notFound('feature', key, param);
  return feature;
}

function checkAggregation({ type, aggregation, property }: FeatureInput): void {
  if (aggregation && type !== 'metered')
    throw invalidRequest('aggregation', 'Only a metered feature has an aggregation.', 'Leave it out.');
  if (aggregation === 'unique_count' && !property)
    throw invalidRequest('property', 'unique_count needs a property to count.', 'Name one, such as user_id.');
  if (aggregation !== 'unique_count' && property)
    throw invalidRequest('property', 'Only unique_count counts a property.', 'Leave it out.');
}

function checkDefault({ type }: FeatureShape, value: boolean | number | string): void {
  if (type === 'boolean' && typeof value !== 'boolean')
    throw invalidRequest('default', 'The default of a boolean feature must be true or false.');
  if (type === 'value' && typeof value === 'boolean')
    throw invalidRequest('default', 'The default of a value feature must be a number or text.');
  if (type === 'boolean' || type === 'value' || value === 'unlimited') return;
  if (!quantityField.safeParse(value).success) {
    throw invalidRequest('default', `The default of a ${type} feature must be a quantity, or "unlimited".`);
  }
}

function findDrawer(ctx: Context, pool: string): Promise<Feature | undefined> {
  return findRow(
    ctx,
    features,
    sql`${features.drawsFrom} ->> 'feature' = ${pool}`,
    isNull(features.archivedAt),
  );
}

async function checkPool(ctx: Context, feature: FeatureShape, poolKey: string): Promise<void> {
  if (feature.aggregation !== 'sum' && feature.aggregation !== 'count') {
    throw invalidRequest('draws_from', 'Only a feature metered by sum or count can draw from another.');
  }
  const pool = await requireFeature(ctx, poolKey, 'draws_from.feature');
  if (pool.aggregation !== 'sum' || pool.drawsFrom || pool.archivedAt || pool.key === feature.key) {
    throw invalidRequest(
      'draws_from.feature',
      `${pool.name} cannot be drawn from.`,
      'Choose another feature that is metered by sum and draws from nothing itself.',
    );
  }
  const drawer = await findDrawer(ctx, feature.key);
  if (drawer)
    throw invalidRequest(
      'draws_from',
      `${drawer.name} draws from this feature, so it cannot draw from another.`,
    );
  if (
    await findRow(
      ctx,
      planVersions,
      sql`${planVersions.items} @> ${JSON.stringify([{ feature: feature.key }])}::jsonb`,
    )
  ) {
    throw new AppError(
      'in_use',
      'A plan gives this feature an allowance of its own, so it cannot draw from another.',
      {
        param: 'draws_from',
        fix: 'Create a new feature that draws from the pool.',
      },
    );
  }
}

async function toColumns(
  ctx: Context,
  feature: FeatureShape,
  changes: FeatureChanges,
): Promise<Partial<Feature>> {
  const { name, description, metadata, default: value, draws_from: drawsFrom } = changes;
  if (drawsFrom) await checkPool(ctx, feature, drawsFrom.feature);
  const columns = { name, description, metadata, drawsFrom };
  if (value === undefined || value === null) return { ...columns, fallback: value };
  checkDefault(feature, value);
  return { ...columns, fallback: { value } };
}

export async function insertFeature(ctx: TransactionContext, input: FeatureInput): Promise<Feature> {
  await raiseRevision(ctx);
  const { key, name, type, property } = input;
  const holder = await findRow(ctx, features, eq(features.key, key));
  if (holder) throw keyTaken('feature', key, holder);
  checkAggregation(input);
  const shape = { key, type, aggregation: type === 'metered' ? (input.aggregation ?? 'sum') : null };
  const feature = await insertRow(ctx, features, {
    ...(await toColumns(ctx, shape, input)),
    ...newRow(ctx, 'feat'),
    ...shape,
    name,
    property,
  });
  await emit(ctx, featureCreated, presentFeature(feature), null);
  return feature;
}

export async function editFeature(
  ctx: TransactionContext,
  key: string,
  changes: FeatureChanges,
): Promise<Feature> {
  await raiseRevision(ctx);
  const existing = await requireFeature(ctx, key);
  const feature = await updateRow(ctx, features, existing.id, await toColumns(ctx, existing, changes));
  await emit(ctx, featureUpdated, presentFeature(feature), null);
  return feature;
}

async function assertUnused(ctx: Context, { key, name }: Feature): Promise<void> {
  const onSale = await findCurrentPlans(ctx, isNull(plans.archivedAt));
  const user = onSale.find(({ version }) =>
    version.items.some((item) => item.feature === key || item.per === key),
  );
  if (user)
    throw new AppError('in_use', `${name} is on the plan ${user.plan.name}.`, {
      fix: 'Take it off the plan, or archive the plan, first.',
    });
  const drawer = await findDrawer(ctx, key);
  if (drawer) throw new AppError('in_use', `${drawer.name} draws from ${name}.`);
}

export async function setFeatureArchived(
  ctx: TransactionContext,
  key: string,
  archived: boolean,
): Promise<Feature> {
  await raiseRevision(ctx);
  const existing = await requireFeature(ctx, key);
  if (archived === (existing.archivedAt !== null)) return existing;
  if (archived) await assertUnused(ctx, existing);
  else if (existing.drawsFrom) await checkPool(ctx, existing, existing.drawsFrom.feature);
  const feature = await updateRow(ctx, features, existing.id, { archivedAt: archived ? ctx.now : null });
  await emit(ctx, archived ? featureArchived : featureUpdated, presentFeature(feature), null);
  return feature;
}
