import type { Decision } from './generated/objects.js';
import type { Resources } from './generated/resources.js';

export type Quantity = number | string;

type WithFeature<Params, Feature> = Omit<Params, 'feature'> & { feature: Feature };

export type CheckParams<Feature extends string = string> = WithFeature<
  Parameters<Resources['usage']['check']>[0],
  Feature
>;

export type TrackParams<Feature extends string = string> = WithFeature<
  Parameters<Resources['usage']['track']>[0],
  Feature
>;

export type UsageEventParams<Feature extends string = string> = WithFeature<
  Parameters<Resources['usageEvents']['create']>[0]['events'][number],
  Feature
>;

export type DecisionOn<Value> = Omit<Decision, 'value'> & { value: Value | null };

export type TrackDecision = Decision & { duplicate: boolean };
