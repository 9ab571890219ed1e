import type { FeatureDefinition, Features, ValueOf } from './catalog.js';
import type { Entity } from './generated/objects.js';
import type { Resources } from './generated/resources.js';
import type { ListPromise } from './list.js';
import type { RequestOptions } from './options.js';
import type { CheckParams, DecisionOn, TrackDecision, TrackParams, UsageEventParams } from './usage.js';

type Method<Params, Result> = (params: Omit<Params, 'feature'>, options?: RequestOptions) => Result;
type EntityParams<Name extends keyof Resources['entities']> = Parameters<Resources['entities'][Name]>[0];

export interface FeatureHandle<Value = number | string> {
  key: string;
  check: Method<CheckParams, Promise<DecisionOn<Value>>>;
}

export interface UsageHandle extends FeatureHandle {
  track: Method<TrackParams, Promise<TrackDecision>>;
  record(event: Omit<UsageEventParams, 'feature'>): void;
}

export interface EntityHandle extends FeatureHandle {
  add: Method<EntityParams<'create'>, Promise<Entity>>;
  remove: Method<EntityParams<'delete'>, Promise<Entity>>;
  list: Method<EntityParams<'list'>, ListPromise<Entity>>;
}

interface HandleByType<Feature extends FeatureDefinition> {
  boolean: FeatureHandle;
  value: FeatureHandle<ValueOf<Feature>>;
  metered: UsageHandle;
  gauge: UsageHandle;
  entity: EntityHandle;
}

export type Handles<Defined extends Features> = {
  [Key in keyof Defined]: HandleByType<Defined[Key]>[Defined[Key]['type']];
};

interface Backing extends Pick<Resources, 'usage' | 'entities'> {
  record(event: UsageEventParams): void;
}

function createHandle(
  { usage, entities, record }: Backing,
  feature: string,
  { type }: FeatureDefinition,
): FeatureHandle | UsageHandle | EntityHandle {
  const handle: FeatureHandle = {
    key: feature,
    check: (params, options) => usage.check({ ...params, feature }, options),
  };
  if (type === 'boolean' || type === 'value') return handle;
  if (type === 'entity') {
    return {
      ...handle,
      add: (params, options) => entities.create({ ...params, feature }, options),
      remove: (params, options) => entities.delete({ ...params, feature }, options),
      list: (params, options) => entities.list({ ...params, feature }, options),
    };
  }
  return {
    ...handle,
    track: (params, options) => usage.track({ ...params, feature }, options),
    record: (event) => record({ ...event, feature }),
  };
}

export function createHandles<Defined extends Features>(
  backing: Backing,
  features: Features = {},
): Handles<Defined> {
  const handles = Object.entries(features).map(([key, feature]) => [
    key,
    createHandle(backing, key, feature),
  ]);
  return Object.fromEntries(handles) as Handles<Defined>;
}
