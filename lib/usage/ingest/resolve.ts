// Checks a request against the catalogue and the clock, and finds the meter and the counter that it concerns.
import type { Feature } from '@/db/schema/catalog';
import { instantOf } from '@/lib/billing/position';
import { Decimal, ONE } from '@/lib/core/decimal';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { DAY_MS, laterOf, MINUTE_MS } from '@/lib/core/time';
import type { CountedPeriod, Counter, CounterKey } from '../counters';
import { requireFeature } from '../entitlements/catalog-view';
import type { CustomerState } from '../entitlements/customer-state';
import { type Meter, meterAt, resolveMeter } from '../entitlements/meter';
import type { UsageRequest } from './request';

export const MAX_AGE_DAYS = 90;
export const MAX_LEAD_MINUTES = 5;

export interface ResolvedUsage {
  request: UsageRequest;
  state: CustomerState;
  /** The one that was named. The meter's is another where this draws on a balance. */
  feature: Feature;
  meter: Meter;
  counter: Counter;
  /** It is dated in a segment that is over, or that has not begun. */
  isOutOfOrder: boolean;
  value: Decimal;
  at: Date;
  /** What a unique count counts. */
  member: string | null;
}

export const isCounted = ({ type }: Feature): boolean => type === 'metered' || type === 'gauge';

/** Only usage that adds up can be reserved, or paid for by a grant. */
export const addsUp = ({ aggregation }: Feature): boolean => aggregation === 'sum' || aggregation === 'count';

function checkTimestamp({ timestamp, intent }: UsageRequest, now: Date): void {
  if (!timestamp || intent === 'correct') return;
  const lead = timestamp.getTime() - now.getTime();
  if (lead > MAX_LEAD_MINUTES * MINUTE_MS) {
    throw new AppError('timestamp_in_future', `timestamp is over ${MAX_LEAD_MINUTES} minutes ahead.`, {
      param: 'timestamp',
    });
  }
  if (-lead > MAX_AGE_DAYS * DAY_MS && intent !== 'import') {
    throw new AppError('timestamp_too_old', `timestamp is over ${MAX_AGE_DAYS} days ago.`, {
      param: 'timestamp',
    });
  }
}

function checkShape({ intent, value, mode }: UsageRequest, feature: Feature): void {
  if (intent !== 'check' && !isCounted(feature)) {
    const fix = feature.type === 'entity' ? 'Add or remove an entity instead.' : 'Use check for it.';
    throw invalidRequest('feature', `${feature.key} is a ${feature.type} feature, which has no usage.`, fix);
  }
  if (intent === 'correct' || feature.type === 'gauge') {
    if (mode === 'set' && value.startsWith('-'))
      throw invalidRequest('value', 'A counter cannot be set below 0.');
    return;
  }
  if (mode === 'set') throw invalidRequest('mode', `Only a gauge can be set, and ${feature.key} is not one.`);
  if (value.startsWith('-')) {
    throw invalidRequest(
      'value',
      `value is negative, and ${feature.key} is no gauge.`,
      'To take usage back, void its event.',
    );
  }
}

function memberOf(
  { intent, properties }: UsageRequest,
  { aggregation, property, key }: Feature,
): string | null {
  if (aggregation !== 'unique_count' || !property || intent === 'check' || intent === 'correct') return null;
  if (properties && Object.hasOwn(properties, property)) return String(properties[property]);
  throw invalidRequest(
    `properties.${property}`,
    `${key} counts each distinct ${property}, which this event lacks.`,
  );
}

/** Whether the request could belong to a closed period. A gauge always moves in the present. */
export function mayBeLate({ timestamp, position }: UsageRequest, state: CustomerState): boolean {
  return position !== undefined || (timestamp !== undefined && timestamp < state.closedUntil);
}

function counterKeyOf(
  { entity, voids, feature }: UsageRequest,
  state: CustomerState,
  meter: Meter,
): CounterKey {
  const { per } = meter.allowance;
  const isPerEntity = voids ? voids.perEntity : per !== null && isCounted(meter.feature);
  if (isPerEntity && entity === undefined) {
    throw invalidRequest(
      'entity',
      `Each of the ${per} has its own ${feature}, so entity is required.`,
      'Name the one that uses it.',
    );
  }
  return {
    customer: state.customer.id,
    feature: meter.feature.key,
    window: voids?.window ?? meter.window.key,
    entity: isPerEntity ? (entity ?? '') : '',
  };
}

interface Surroundings {
  now: Date;
  /** The customer's, if the request may be late. */
  closedPeriods: CountedPeriod[] | undefined;
  counterFor(key: CounterKey): Counter;
}

export function resolveUsage(
  request: UsageRequest,
  state: CustomerState,
  { now, closedPeriods, counterFor }: Surroundings,
): ResolvedUsage {
  const feature = requireFeature(state.catalog, request.feature);
  checkShape(request, feature);
  checkTimestamp(request, now);
  const balanceKey = request.voids ? request.voids.drawsFrom : feature.drawsFrom?.feature;
  const counted = balanceKey ? requireFeature(state.catalog, balanceKey) : feature;

  const present = laterOf(now, state.changedAt);
  const { position } = request;
  const at = position ? instantOf(position) : (request.timestamp ?? present);
  const meter = position
    ? resolveMeter(state, counted, position, closedPeriods)
    : meterAt(state, counted, counted.type === 'gauge' ? present : at, closedPeriods);
  const isPresent = meter.from <= present.getTime() && present.getTime() < meter.until;

  return {
    request,
    state,
    feature,
    meter,
    member: memberOf(request, feature),
    counter: counterFor(counterKeyOf(request, state, meter)),
    isOutOfOrder: !isPresent || position !== undefined,
    value: request.value === '1' ? ONE : Decimal(request.value),
    at,
  };
}
