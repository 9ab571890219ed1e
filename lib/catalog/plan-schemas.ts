import { z } from 'zod';
import type { Plan, PlanVersion } from '@/db/schema/catalog';
import {
  amountField,
  currencyField,
  instantOutput,
  keyField,
  metadataField,
  metadataOutput,
  nameField,
  noteField,
} from '@/lib/core/fields';
import { INTERVALS, planItemSchema } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';

const MAX_ITEMS = 200;
const MAX_TRIAL_DAYS = 730;

export const PLAN_KINDS = ['base', 'addon'] as const;

export const planInput = z.strictObject({
  key: keyField.describe('What your code calls it. It never changes.'),
  name: nameField,
  description: noteField.nullish(),
  product: nameField.nullish().describe('Plans that share it show as one card.'),
  kind: z.enum(PLAN_KINDS).optional().describe('The default is base. It never changes.'),
  group: keyField.optional().describe('A customer has one subscription in each group. The default is main.'),
  default: z.boolean().optional().describe('Covers every customer who has no subscription.'),
  public: z.boolean().optional().describe('Whether customers may choose it themselves. The default is true.'),
  currency: currencyField,
  interval: z.enum(INTERVALS),
  interval_count: z.int().min(1).optional(),
  amount: amountField.describe('The fixed fee for each period, in minor units.'),
  setup_fee: amountField.optional().describe('Charged once, with the first paid time.'),
  minimum_commitment: amountField.optional().describe('A period that costs less is topped up to this.'),
  trial_days: z.int().min(0).max(MAX_TRIAL_DAYS).optional(),
  trial_needs_payment_method: z.boolean().optional(),
  tax_class: keyField.nullish().describe('Selects the tax rates of that class, such as reduced.'),
  items: z.array(planItemSchema).max(MAX_ITEMS).optional(),
  metadata: metadataField.optional(),
});

export type PlanInput = z.output<typeof planInput>;

export const planChanges = planInput.omit({ key: true, kind: true, group: true }).partial();

export type PlanChanges = z.output<typeof planChanges>;

/** What a version fixes for its subscribers. */
export const pricingSchema = z.object({
  currency: z.string(),
  interval: z.enum(INTERVALS),
  interval_count: z.int(),
  amount: z.int(),
  setup_fee: z.int(),
  minimum_commitment: z.int(),
  items: z.array(planItemSchema),
});

export type Pricing = z.output<typeof pricingSchema>;

export function presentPricing(version: PlanVersion): Pricing {
  return {
    currency: version.currency,
    interval: version.interval,
    interval_count: version.intervalCount,
    amount: version.amount,
    setup_fee: version.setupFee,
    minimum_commitment: version.minimumCommitment,
    items: version.items,
  };
}

export const planSchema = z
  .object({
    id: z.string(),
    key: z.string(),
    name: z.string(),
    description: z.string().nullable(),
    product: z.string().nullable(),
    kind: z.enum(PLAN_KINDS),
    group: z.string(),
    default: z.boolean(),
    public: z.boolean(),
    version: z.int().describe('The version that new subscribers get.'),
    ...pricingSchema.shape,
    trial_days: z.int(),
    trial_needs_payment_method: z.boolean(),
    tax_class: z.string().nullable(),
    archived_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Plan' });

export type PlanView = z.output<typeof planSchema>;

export function presentPlan({ plan, version }: { plan: Plan; version: PlanVersion }): PlanView {
  return {
    id: plan.id,
    key: plan.key,
    name: plan.name,
    description: plan.description,
    product: plan.product,
    kind: plan.kind,
    group: plan.group,
    default: plan.isDefault,
    public: plan.isPublic,
    version: version.version,
    ...presentPricing(version),
    trial_days: plan.trialDays,
    trial_needs_payment_method: plan.trialNeedsPaymentMethod,
    tax_class: plan.taxClass,
    archived_at: toIso(plan.archivedAt),
    metadata: plan.metadata,
    created_at: toIso(plan.createdAt),
  };
}

export const planVersionSchema = z
  .object({
    id: z.string(),
    plan: z.string(),
    version: z.int(),
    current: z.boolean(),
    ...pricingSchema.shape,
    subscribers: z.int().describe('Subscriptions on it that have not ended, negotiated prices included.'),
    created_at: instantOutput,
  })
  .meta({ id: 'PlanVersion' });
