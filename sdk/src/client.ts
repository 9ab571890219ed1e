import { type BackgroundOptions, BackgroundTracker } from './background.js';
import type { Catalog, Features, KeyOf, ValueOf } from './catalog.js';
import { Connection } from './connection.js';
import type { Resources } from './generated/resources.js';
import { createHandles, type Handles } from './handles.js';
import type { ConnectionOptions, RequestOptions } from './options.js';
import { bindResources } from './resources.js';
import { readSnapshot, type Snapshot } from './snapshot.js';
import type { CheckParams, DecisionOn, TrackDecision, TrackParams, UsageEventParams } from './usage.js';

export interface BillwrightOptions<Defined extends Features = Features> extends ConnectionOptions {
  /** From `defineCatalog`. The compiler then checks feature keys, and each feature gets a handle. */
  catalog?: Catalog<Defined>;
  background?: BackgroundOptions;
}

export interface Billwright<Defined extends Features = Features> extends Resources {
  /** Whether a customer may use a feature. A refusal is an answer, not an error. */
  check<Key extends KeyOf<Defined>>(
    params: CheckParams<Key>,
    options?: RequestOptions,
  ): Promise<DecisionOn<ValueOf<Defined[Key]>>>;
  /** Checks and, if it is allowed, counts, in one step. */
  track(
    params: TrackParams<KeyOf<Defined, 'metered' | 'gauge'>>,
    options?: RequestOptions,
  ): Promise<TrackDecision>;
  /** Counts usage that has happened, in the background. It never waits and never throws. */
  record(event: UsageEventParams<KeyOf<Defined, 'metered' | 'gauge'>>): void;
  /** Sends what `record` has queued, and reports what cannot be sent. It never throws. */
  flush(): Promise<void>;
  /** Fetches all that a customer has, for checks without the network. */
  snapshot(
    params: Omit<CheckParams, 'feature' | 'value'>,
    options?: RequestOptions,
  ): Promise<Snapshot<Defined>>;
  handles: Handles<Defined>;
}

export function createBillwright<Defined extends Features = Features>(
  options: BillwrightOptions<Defined> = {},
): Billwright<Defined> {
  const connection = new Connection(options);
  const resources = bindResources(connection);
  const tracker = new BackgroundTracker(resources.usageEvents, connection, options.background);
  const record = (event: UsageEventParams): void => tracker.add(event);
  return {
    ...resources,
    check: resources.usage.check as Billwright<Defined>['check'],
    track: resources.usage.track,
    record,
    flush: tracker.flush,
    snapshot: async (params, request) => readSnapshot(await resources.entitlements.list(params, request)),
    handles: createHandles({ ...resources, record }, options.catalog?.features),
  };
}
