// The features and plans of an environment as one document, and how two such documents differ.
import { z } from 'zod';
import { type Feature, features } from '@/db/schema/catalog';
import { invalidRequest } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { findCurrentPlans } from './current-plans';
import { type FeatureInput, featureInput, presentFeature } from './feature-schemas';
import type { CurrentPlan } from './find';
import { type PlanInput, planInput, presentPlan, pricingSchema } from './plan-schemas';
import { isSameJson } from './save-plan';

const MAX_ENTRIES = 500;

export const documentSchema = z.strictObject({
  features: z.array(featureInput).max(MAX_ENTRIES),
  plans: z.array(planInput).max(MAX_ENTRIES),
});

export type CatalogDocument = z.output<typeof documentSchema>;

const entryFields = { object: z.enum(['feature', 'plan']), key: z.string() };

export const differenceSchema = z
  .object({
    changes: z.array(
      z.object({
        ...entryFields,
        action: z.enum(['create', 'update', 'new_version', 'restore', 'archive']),
        fields: z.array(z.object({ field: z.string(), from: z.unknown(), to: z.unknown() })),
      }),
    ),
    unlisted: z
      .array(z.object(entryFields))
      .describe('In the environment but not the document, and left alone.'),
  })
  .meta({ id: 'CatalogDifference' });

export type Difference = z.output<typeof differenceSchema>;
export type Change = Difference['changes'][number];

/** A document says everything: a field that it leaves out goes back to its default. */
export function completeFeature(feature: FeatureInput): FeatureInput {
  const aggregation = feature.aggregation ?? (feature.type === 'metered' ? 'sum' : undefined);
  return { description: null, default: null, draws_from: null, metadata: {}, ...feature, aggregation };
}

export function completePlan(plan: PlanInput): PlanInput {
  return {
    description: null,
    product: null,
    kind: 'base',
    group: 'main',
    default: false,
    public: true,
    interval_count: 1,
    setup_fee: 0,
    minimum_commitment: 0,
    trial_days: 0,
    trial_needs_payment_method: false,
    tax_class: null,
    items: [],
    metadata: {},
    ...plan,
  };
}

interface Stored<Entry> {
  entry: Entry;
  archived: boolean;
}

function storedFeature(feature: Feature): Stored<FeatureInput> {
  const { aggregation, property, ...view } = presentFeature(feature);
  const fields = { ...view, aggregation: aggregation ?? undefined, property: property ?? undefined };
  return { entry: z.object(featureInput.shape).parse(fields), archived: feature.archivedAt !== null };
}

function storedPlan(current: CurrentPlan): Stored<PlanInput> {
  return {
    entry: z.object(planInput.shape).parse(presentPlan(current)),
    archived: current.plan.archivedAt !== null,
  };
}

export interface StoredCatalog {
  features: Stored<FeatureInput>[];
  plans: Stored<PlanInput>[];
}

export async function loadCatalog(ctx: Context): Promise<StoredCatalog> {
  return {
    features: (await findRows(ctx, features)).map(storedFeature),
    plans: (await findCurrentPlans(ctx)).map(storedPlan),
  };
}

const FIXED_FIELDS = ['type', 'aggregation', 'property', 'kind', 'group'];

function changedFields(before: object, after: object): Change['fields'] {
  return [...new Set([...Object.keys(after), ...Object.keys(before)])]
    .map((field): Change['fields'][number] => ({
      field,
      from: Reflect.get(before, field) ?? null,
      to: Reflect.get(after, field) ?? null,
    }))
    .filter(({ from, to }) => !isSameJson(from, to));
}

function changesTo<Entry extends { key: string }>(
  object: Change['object'],
  stored: Stored<Entry>[],
  wanted: Entry[],
): Change[] {
  return wanted.flatMap((entry, index): Change[] => {
    const { key } = entry;
    const place = `${object}s.${index}`;
    if (wanted.findIndex((other) => other.key === key) < index) {
      throw invalidRequest(`${place}.key`, `The ${object} "${key}" is listed twice.`, 'Keep one of them.');
    }
    const existing = stored.find((other) => other.entry.key === key);
    if (!existing) return [{ object, key, action: 'create', fields: [] }];

    const fields = changedFields(existing.entry, entry);
    const fixed = fields.find(({ field }) => FIXED_FIELDS.includes(field));
    if (fixed) {
      throw invalidRequest(
        `${place}.${fixed.field}`,
        `The ${fixed.field} of the ${object} "${key}" cannot change.`,
        `Put it back, or give the ${object} a new key.`,
      );
    }
    if (existing.archived) return [{ object, key, action: 'restore', fields }];
    const repriced = fields.some(({ field }) => field in pricingSchema.shape);
    return fields.length === 0 ? [] : [{ object, key, action: repriced ? 'new_version' : 'update', fields }];
  });
}

function missingFrom<Entry extends { key: string }>(wanted: Entry[], stored: Stored<Entry>[]): Entry[] {
  return stored
    .filter(({ entry, archived }) => !archived && !wanted.some(({ key }) => key === entry.key))
    .map(({ entry }) => entry);
}

/** Every change that pushing the document would make. */
export function compare(
  stored: StoredCatalog,
  document: CatalogDocument,
  archiveMissing: boolean,
): Difference {
  const defaults = document.plans.filter((plan) => plan.default);
  if (defaults.length > 1)
    throw invalidRequest('plans', 'More than one plan is the default.', 'Set default on one of them.');
  const changes = [
    ...changesTo('feature', stored.features, document.features.map(completeFeature)),
    ...changesTo('plan', stored.plans, document.plans.map(completePlan)),
  ];
  const missingPlans = missingFrom(document.plans, stored.plans);
  // In the order in which they can be archived: each before what it uses.
  const missingFeatures = missingFrom(document.features, stored.features).sort(poolsFirst).reverse();
  const missing = [
    ...missingPlans.map(({ key }) => ({ object: 'plan' as const, key })),
    ...missingFeatures.map(({ key }) => ({ object: 'feature' as const, key })),
  ];

  const formerDefault = missingPlans.find((plan) => plan.default);
  if (formerDefault && (archiveMissing || defaults.length > 0)) {
    changes.push({
      object: 'plan',
      key: formerDefault.key,
      action: 'update',
      fields: [{ field: 'default', from: true, to: false }],
    });
  }
  if (!archiveMissing) return { changes, unlisted: missing };
  return {
    changes: [...changes, ...missing.map((entry): Change => ({ ...entry, action: 'archive', fields: [] }))],
    unlisted: [],
  };
}

export function poolsFirst(first: FeatureInput, second: FeatureInput): number {
  return Number(Boolean(first.draws_from)) - Number(Boolean(second.draws_from));
}
