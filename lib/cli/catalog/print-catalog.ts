import { inspect, isDeepStrictEqual } from 'node:util';
import { completeFeature, completePlan } from '@/lib/catalog/document';
import type { FeatureInput } from '@/lib/catalog/feature-schemas';
import type { PlanInput } from '@/lib/catalog/plan-schemas';
import { planItemSchema } from '@/lib/core/pricing';
import type { CatalogDocument, FeatureType } from '@/sdk/src/catalog';
import type { PlanItemInput } from '@/sdk/src/generated/objects';

const WHOLE = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: 100 };

function withoutDefaults(entry: object, defaults: object): object {
  return Object.fromEntries(
    Object.entries(entry).filter(([field, value]) => !isDeepStrictEqual(value, Reflect.get(defaults, field))),
  );
}

function shortItem(whole: PlanItemInput, type: FeatureType | undefined): unknown {
  const item: Partial<PlanItemInput> = withoutDefaults(
    whole,
    planItemSchema.parse({ feature: whole.feature }),
  );
  if (type === 'boolean') return item.enabled ?? true;
  return type === 'value' && !item.mode ? item.value : item;
}

/** The source of a file that, pushed, changes nothing. */
export function printCatalog(document: CatalogDocument): string {
  const types = new Map(document.features.map(({ key, type }) => [key, type]));
  const features = document.features.map(({ key, ...feature }) => [
    key,
    withoutDefaults(feature, completeFeature({} as FeatureInput)),
  ]);
  const plans = document.plans.map(({ key, items = [], ...plan }) => {
    const shortItems = items.map((item) => [item.feature, shortItem(item, types.get(item.feature))]);
    return [
      key,
      { ...withoutDefaults(plan, completePlan({} as PlanInput)), items: Object.fromEntries(shortItems) },
    ];
  });
  const definition = inspect(
    { features: Object.fromEntries(features), plans: Object.fromEntries(plans) },
    WHOLE,
  );
  return `import { defineCatalog } from '@billwright/sdk';\n\nexport default defineCatalog(${definition});\n`;
}
