import { z } from 'zod';
import type { EventProperties, UsageEvent } from '@/db/schema/usage';
import type { Decision } from '@/lib/billing/entitlements';
import type { Position } from '@/lib/billing/position';
import type { AppError } from '@/lib/core/errors';
import {
  instantField,
  keyField,
  referenceField,
  signedQuantityField,
  textField,
  unitAmountField,
} from '@/lib/core/fields';

const MAX_PROPERTIES = 50;
const MAX_PROPERTY_LENGTH = 500;

export const subjectFields = {
  customer: referenceField.describe('Its id or its external_id.'),
  feature: keyField,
  entity: referenceField.optional().describe('The id of the seat or other entity that uses it.'),
};

export const propertiesField = z
  .record(
    textField(100).min(1),
    z.union(
      [textField(MAX_PROPERTY_LENGTH), z.number(), z.boolean()],
      `must be a number, a boolean or text of up to ${MAX_PROPERTY_LENGTH} characters`,
    ),
  )
  .refine(
    (properties) => Object.keys(properties).length <= MAX_PROPERTIES,
    `must have at most ${MAX_PROPERTIES} keys`,
  );

export const eventDetailFields = {
  properties: propertiesField.optional(),
  cost: unitAmountField.optional().describe("What it cost you, in minor units of the customer's currency."),
};

export const trackInput = z.strictObject({
  ...subjectFields,
  ...eventDetailFields,
  value: signedQuantityField.default('1').describe('Only a gauge takes a negative one.'),
  mode: z.enum(['add', 'set']).optional().describe('With set, a gauge moves to the value instead of by it.'),
  id: referenceField
    .optional()
    .describe('An id counts once for a customer and feature, however often it is sent.'),
});

export const usageEventInput = trackInput.extend({
  timestamp: instantField.optional().describe('At most 90 days ago, and 5 minutes ahead.'),
});

export interface UsageRequest {
  /**
   * - `check` decides, and `track` also records what it allows.
   * - `report` records what has happened, whatever the limits; `import` does so however long ago that was.
   * - `settle` reports what a reservation really used.
   * - `correct` is an operator's change to a counter.
   */
  intent: 'check' | 'track' | 'report' | 'import' | 'settle' | 'correct';
  customer: string;
  feature: string;
  entity?: string;
  value: string;
  mode?: 'add' | 'set';
  id?: string;
  properties?: EventProperties;
  cost?: string;
  timestamp?: Date;
  /** In place of a timestamp, for usage that must fall just before some fact. */
  position?: Position;
  reason?: string;
  /** Makes it the reversal of that event, by `value` units of its counter. */
  voids?: UsageEvent;
}

export interface UsageAnswer {
  /** Null where nobody asked for one. */
  decision: Decision | null;
  duplicate: boolean;
}

/** A request fails alone, so its error is a value. */
export type UsageOutcome = UsageAnswer | AppError;
