import { defineEvent } from '@/lib/operation/events';
import {
  entitySchema,
  grantSchema,
  overrideSchema,
  packSchema,
  usageEventSchema,
  usageNoticeSchema,
} from './schemas';

export const usageThresholdReached = defineEvent(
  'usage.threshold_reached',
  'Usage crossed 80%, 90% or 100% of a limit. Each is raised once in a period.',
  usageNoticeSchema,
);
export const usageRefused = defineEvent(
  'usage.refused',
  'A request was refused. It is raised at most once an hour for a customer, feature and reason.',
  usageNoticeSchema,
);
export const entityAdded = defineEvent(
  'entity.added',
  'A seat or another entity was added or restored.',
  entitySchema,
);
export const entityUpdated = defineEvent('entity.updated', "An entity's details were changed.", entitySchema);
export const entityRemoved = defineEvent(
  'entity.removed',
  'An entity was removed. It counts until the period ends.',
  entitySchema,
);
export const grantCreated = defineEvent(
  'grant.created',
  'Units were granted, bought or rolled over.',
  grantSchema,
);
export const grantExpired = defineEvent('grant.expired', 'A grant expired with units unspent.', grantSchema);
export const usageCorrected = defineEvent(
  'usage.corrected',
  'An operator voided an event or set a counter.',
  usageEventSchema,
);
export const overrideUpdated = defineEvent(
  'override.updated',
  "A customer's override was set, changed or ended.",
  overrideSchema,
);
export const packCreated = defineEvent('credit_pack.created', 'A credit pack was created.', packSchema);
export const packUpdated = defineEvent(
  'credit_pack.updated',
  'A credit pack was changed or restored.',
  packSchema,
);
export const packArchived = defineEvent(
  'credit_pack.archived',
  'A credit pack was taken off sale.',
  packSchema,
);
