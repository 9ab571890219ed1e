import { AppError, isAppError } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { raiseRevision } from '@/lib/operation/settings';
import {
  type CatalogDocument,
  type Change,
  compare,
  completeFeature,
  completePlan,
  type Difference,
  loadCatalog,
  poolsFirst,
} from './document';
import type { FeatureInput } from './feature-schemas';
import type { PlanInput } from './plan-schemas';
import { editFeature, insertFeature, setFeatureArchived } from './save-feature';
import { editPlan, insertPlan, setPlanArchived } from './save-plan';

async function applyFeature(
  ctx: TransactionContext,
  feature: FeatureInput,
  { action, fields }: Change,
): Promise<void> {
  if (action === 'create') await insertFeature(ctx, feature);
  if (fields.length > 0) await editFeature(ctx, feature.key, completeFeature(feature));
  if (action === 'restore') await setFeatureArchived(ctx, feature.key, false);
}

async function applyPlan(
  ctx: TransactionContext,
  plan: PlanInput,
  { action, fields }: Change,
): Promise<void> {
  if (action === 'create') await insertPlan(ctx, plan);
  if (action === 'restore') {
    // Its old items may no longer be valid, and an archived plan cannot be the default.
    await editPlan(ctx, plan.key, { ...completePlan(plan), default: false });
    await setPlanArchived(ctx, plan.key, false);
  }
  if (fields.length > 0) await editPlan(ctx, plan.key, completePlan(plan));
}

/** Makes a refusal say which entry of the document it is about. */
async function within(place: string, { object, key }: Change, work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (!isAppError(error)) throw error;
    const param = error.param ? `${place}.${error.param}` : place;
    throw new AppError(error.code, `In the ${object} "${key}": ${error.message}`, { param, fix: error.fix });
  }
}

export async function pushDocument(
  ctx: TransactionContext,
  document: CatalogDocument,
  archiveMissing: boolean,
): Promise<Difference> {
  // Taken before reading, so that no other write comes between the comparison and its changes.
  await raiseRevision(ctx);
  const difference = compare(await loadCatalog(ctx), document, archiveMissing);
  const changeTo = (object: Change['object'], key: string): Change | undefined =>
    difference.changes.find((change) => change.object === object && change.key === key);

  for (const feature of document.features.toSorted(poolsFirst)) {
    const change = changeTo('feature', feature.key);
    if (change)
      await within(
        `features.${document.features.indexOf(feature)}`,
        change,
        applyFeature(ctx, feature, change),
      );
  }
  for (const [index, plan] of document.plans.entries()) {
    const change = changeTo('plan', plan.key);
    if (change) await within(`plans.${index}`, change, applyPlan(ctx, plan, change));
  }
  for (const { object, key } of difference.changes.filter(({ action }) => action === 'archive')) {
    if (object === 'feature') {
      await setFeatureArchived(ctx, key, true);
    } else {
      await editPlan(ctx, key, { default: false });
      await setPlanArchived(ctx, key, true);
    }
  }
  return difference;
}
