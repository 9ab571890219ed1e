import type { PlanItemInput } from './generated/objects.js';
import type { Resources } from './generated/resources.js';

export type CatalogDocument = Pick<Parameters<Resources['catalog']['push']>[0], 'features' | 'plans'>;

type ApiFeature = CatalogDocument['features'][number];
type ApiPlan = CatalogDocument['plans'][number];

export type FeatureType = ApiFeature['type'];
export type FeatureDefinition = Omit<ApiFeature, 'key'>;
export type Features = Record<string, FeatureDefinition>;

/** The keys of the features that have one of these types. Without a catalogue, any string. */
export type KeyOf<Defined extends Features, Type extends FeatureType = FeatureType> = {
  [Key in keyof Defined & string]: Extract<Defined[Key]['type'], Type> extends never ? never : Key;
}[keyof Defined & string];

/** A value feature's values have the type of its default. */
export type ValueOf<Feature extends FeatureDefinition> = Feature extends { default: number }
  ? number
  : Feature extends { default: string }
    ? string
    : number | string;

type Allowance<Defined extends Features> = Omit<PlanItemInput, 'feature' | 'enabled' | 'value' | 'per'> & {
  per?: KeyOf<Defined, 'entity'>;
};

interface ItemByType<Defined extends Features, Feature extends FeatureDefinition> {
  boolean: boolean;
  value: ValueOf<Feature> | { value: ValueOf<Feature>; mode?: PlanItemInput['mode'] };
  metered: Allowance<Defined>;
  gauge: Allowance<Defined>;
  entity: Allowance<Defined>;
}

export type PlanDefinition<Defined extends Features = Features> = Omit<ApiPlan, 'key' | 'items'> & {
  items?: { [Key in keyof Defined]?: ItemByType<Defined, Defined[Key]>[Defined[Key]['type']] };
};

export interface Catalog<Defined extends Features = Features> {
  features: Defined;
  /** What `catalog.diff` and `catalog.push` take. */
  document: CatalogDocument;
}

function toItem([feature, item]: [string, unknown]): PlanItemInput {
  if (typeof item === 'object') return { feature, ...item };
  return typeof item === 'boolean' ? { feature, enabled: item } : { feature, value: item as number | string };
}

/** Features and plans by their keys, checked against each other by the compiler. */
export function defineCatalog<const Defined extends Features>(definition: {
  features: Defined;
  plans: Record<string, PlanDefinition<NoInfer<Defined>>>;
}): Catalog<Defined> {
  const features = Object.entries(definition.features).map(([key, feature]) => ({ key, ...feature }));
  const plans = Object.entries(definition.plans).map(([key, { items = {}, ...plan }]) => ({
    key,
    ...plan,
    items: Object.entries(items)
      .filter(([, item]) => item !== undefined)
      .map(toItem),
  }));
  return { features: definition.features, document: { features, plans } };
}
