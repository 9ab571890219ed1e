// The shapes of prices and plan items, which are the same in requests, in answers and in the database.
import { z } from 'zod';
import { Decimal } from './decimal';
import { amountField, keyField, percentField, quantityField, textField, unitAmountField } from './fields';

export const INTERVALS = ['day', 'week', 'month', 'year'] as const;
export type Interval = (typeof INTERVALS)[number];

export const FEATURE_TYPES = ['boolean', 'value', 'metered', 'gauge', 'entity'] as const;
export type FeatureType = (typeof FEATURE_TYPES)[number];

export const AGGREGATIONS = ['sum', 'count', 'max', 'last', 'unique_count'] as const;

const MAX_TIERS = 50;

const tierSchema = z.strictObject({
  up_to: quantityField.nullable().describe('The last unit of the tier. Null for the final tier.'),
  unit_amount: unitAmountField.default('0'),
  flat_amount: amountField.default(0),
});

export type Tier = z.output<typeof tierSchema>;

function checkTiers(tiers: Tier[], context: z.RefinementCtx): void {
  tiers.forEach(({ up_to }, index) => {
    const refuse = (message: string): void =>
      context.addIssue({ code: 'custom', message, path: [index, 'up_to'] });
    if (index === tiers.length - 1) {
      if (up_to !== null) refuse('must be null in the last tier, so that every quantity has a price');
    } else if (up_to === null) {
      refuse('may be null only in the last tier');
    } else if (Decimal(up_to).lte(tiers[index - 1]?.up_to ?? 0)) {
      refuse('must be above zero and above the tier before it');
    }
  });
}

const bounds = {
  minimum_amount: amountField.optional().describe('Per period. It applies at a quantity of 0 too.'),
  maximum_amount: amountField.optional().describe('Per period.'),
};

const tiered = {
  tiers: z
    .array(tierSchema)
    .min(1)
    .max(MAX_TIERS)
    .superRefine(checkTiers, { when: ({ issues }) => issues.length === 0 }),
  charge_first_tier_at_zero: z.boolean().optional(),
  ...bounds,
};

export const priceSchema = z
  .discriminatedUnion(
    'model',
    [
      z.strictObject({ model: z.literal('per_unit'), unit_amount: unitAmountField, ...bounds }),
      z.strictObject({ model: z.literal('graduated'), ...tiered }),
      z.strictObject({ model: z.literal('volume'), ...tiered }),
      z.strictObject({
        model: z.literal('package'),
        size: quantityField.refine((size) => size !== '0', 'must be above zero'),
        amount: amountField,
        ...bounds,
      }),
      z.strictObject({ model: z.literal('percentage'), percent: percentField, ...bounds }),
    ],
    'must have a model: per_unit, graduated, volume, package or percentage',
  )
  .refine(({ minimum_amount = 0, maximum_amount = Infinity }) => minimum_amount <= maximum_amount, {
    error: 'must not be below minimum_amount',
    path: ['maximum_amount'],
  })
  .meta({ id: 'Price' });

export type Price = z.output<typeof priceSchema>;

export const featureValueField = z.union([z.number(), textField(500)], 'must be a number or text');

export const planItemSchema = z
  .strictObject({
    feature: keyField,
    enabled: z.boolean().default(true),
    value: featureValueField.optional(),
    included: z
      .union([z.literal('unlimited'), quantityField], 'must be a quantity of 0 or more, or "unlimited"')
      .default('0'),
    overage: z.enum(['block', 'allow', 'charge']).default('block'),
    price: priceSchema.optional(),
    price_by: z
      .strictObject({ property: textField(100).min(1), prices: z.record(textField(200), priceSchema) })
      .optional()
      .describe(
        "Other prices for usage whose property has one of these values. The rest pays the item's price.",
      ),
    per: keyField.optional().describe('An entity feature, each holder of which gets this allowance.'),
    reset: z.enum(['period', ...INTERVALS, 'never']).default('period'),
    rollover: z
      .strictObject({
        max: quantityField.describe('The most that may be held in rolled-over units.'),
        periods: z.int().min(1).max(120).optional().describe('How long they last. Without it, for ever.'),
      })
      .optional(),
    prorate: z.boolean().default(true),
    mode: z.enum(['increment', 'set']).default('increment'),
  })
  .meta({ id: 'PlanItem' });

export type PlanItem = z.output<typeof planItemSchema>;

/** What a subscription has chosen, as stored. Versions never change, so this fixes every price. */
export interface Selection {
  planVersionId: string;
  /** The totals bought ahead, by feature key. */
  quantities: Record<string, string>;
  addons: { planVersionId: string; quantity: number; trialEnd: string | null }[];
}
