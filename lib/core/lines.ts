// The shapes of invoice lines and their workings, shared by the calculation, the database and the API.
import { z } from 'zod';
import { amountField, percentField, type Tax } from './fields';

export const LINE_TYPES = [
  'plan',
  'quantity',
  'usage',
  'usage_adjustment',
  'unused_time',
  'remaining_time',
  'setup_fee',
  'true_up',
  'one_off',
] as const;

export type LineType = (typeof LINE_TYPES)[number];

const decimal = z.string();

/** One piece of the arithmetic behind an amount. Quantities and amounts are exact decimals, not yet rounded. */
export const stepSchema = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.literal('allowance_proration'), full: decimal, prorated: decimal }),
    z.object({ kind: z.literal('included'), quantity: decimal, included: decimal, billable: decimal }),
    z.object({ kind: z.literal('grants'), quantity: decimal }),
    z.object({ kind: z.literal('not_billed'), quantity: decimal }),
    z.object({ kind: z.literal('units'), quantity: decimal, unit_amount: decimal, amount: decimal }),
    z.object({
      kind: z.literal('tier'),
      above: decimal,
      up_to: decimal.nullable(),
      quantity: decimal,
      unit_amount: decimal,
      flat_amount: decimal,
      amount: decimal,
    }),
    z.object({
      kind: z.literal('packages'),
      packages: decimal,
      size: decimal,
      unit_amount: decimal,
      amount: decimal,
    }),
    z.object({ kind: z.literal('percentage'), quantity: decimal, percent: decimal, amount: decimal }),
    z.object({ kind: z.literal('minimum'), amount: decimal }),
    z.object({ kind: z.literal('maximum'), amount: decimal }),
    z.object({ kind: z.literal('spend_cap'), amount: decimal }),
    z.object({ kind: z.literal('already_billed'), amount: decimal }),
    z.object({ kind: z.literal('allowance_used'), quantity: decimal }),
    z.object({ kind: z.literal('earlier_units'), quantity: decimal, amount: decimal }),
    z.object({ kind: z.literal('already_credited'), amount: decimal }),
    z.object({ kind: z.literal('lowered_later'), amount: decimal }),
    z.object({ kind: z.literal('unused_time'), amount: decimal }),
    z.object({ kind: z.literal('discount_returned'), amount: decimal }),
    z.object({ kind: z.literal('commitment'), commitment: decimal, spent: decimal }),
    z.object({ kind: z.literal('commitment_offset'), amount: decimal }),
    z.object({
      kind: z.literal('proration'),
      full_amount: decimal,
      seconds_left: z.int(),
      seconds_total: z.int(),
      amount: decimal,
    }),
  ])
  .meta({ id: 'Step' });

export type Step = z.output<typeof stepSchema>;

export const taxAmountSchema = z
  .object({
    name: z.string(),
    percent: z.string(),
    inclusive: z.boolean(),
    taxable_amount: z.int(),
    amount: z.int(),
  })
  .meta({ id: 'TaxAmount' });

export type TaxAmount = z.output<typeof taxAmountSchema>;

export const discountField = z.union(
  [z.strictObject({ percent: percentField }), z.strictObject({ amount: amountField })],
  'must be {percent} or {amount}',
);

export type Discount = z.output<typeof discountField>;

export type TaxRounding = 'invoice' | 'line';

/** A line before tax. */
export interface DraftLine {
  type: LineType;
  description: string;
  quantity: string;
  amount: number;
  steps: Step[];
  unitAmount?: string;
  /** ISO instants. */
  period?: { start: string; end: string };
  plan?: { key: string; versionId: string };
  feature?: string;
  taxClass?: string | null;
  /** The rates of what it reverses, in place of the day's. */
  taxRates?: Tax[];
  /** The key of the subscription's charge that it moves, and the discount that rating gave that. */
  charge?: string | null;
  ownDiscount?: number;
}
