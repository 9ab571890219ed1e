import { count, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Customer } from '@/db/schema/customers';
import {
  STRIPE_MOVE_STATUSES,
  STRIPE_OBJECT_TYPES,
  STRIPE_STAGES,
  STRIPE_SUBSCRIPTION_STATUSES,
  type StripeMove,
  stripeObjects,
  type StripeSubscription,
} from '@/db/schema/stripe-move';
import { instantOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { ownerFields, presentOwner } from '@/lib/customers/schemas';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { differenceSchema, differencesOf } from './differences';

export const stripeMoveSchema = z
  .object({
    status: z.enum(['not_started', ...STRIPE_MOVE_STATUSES, 'finished']),
    stage: z.enum(STRIPE_STAGES).nullable().describe('What is being copied.'),
    failure_message: z.string().nullable().describe('Why it failed or, while copying, why it is waiting.'),
    counts: z.array(z.object({ type: z.enum(STRIPE_OBJECT_TYPES), copied: z.int(), left_out: z.int() })),
  })
  .meta({ id: 'StripeMove' });

export type StripeMoveView = z.output<typeof stripeMoveSchema>;

export async function presentMove(ctx: Context, move: StripeMove | undefined): Promise<StripeMoveView> {
  if (!move) return { status: 'not_started', stage: null, failure_message: null, counts: [] };
  const counted = await ctx.db
    .select({
      type: stripeObjects.type,
      all: count(),
      copied: count(sql`nullif(${stripeObjects.copied}, false)`),
    })
    .from(stripeObjects)
    .where(visible(ctx, stripeObjects))
    .groupBy(stripeObjects.type);
  return {
    status: move.apiKey ? move.status : 'finished',
    stage: move.status === 'copied' ? null : move.stage,
    failure_message: move.failureMessage,
    counts: STRIPE_OBJECT_TYPES.map((type) => {
      const { all = 0, copied = 0 } = counted.find((row) => row.type === type) ?? {};
      return { type, copied, left_out: all - copied };
    }),
  };
}

export const stripeProblemSchema = z
  .object({
    stripe_id: z.string(),
    type: z.enum(STRIPE_OBJECT_TYPES),
    copied: z.boolean().describe('True where only a part of it was lost.'),
    problem: z.string(),
  })
  .meta({ id: 'StripeProblem' });

export const stripeSubscriptionSchema = z
  .object({
    id: z.string(),
    stripe_id: z.string(),
    ...ownerFields,
    status: z.enum(STRIPE_SUBSCRIPTION_STATUSES),
    problem: z.string().nullable(),
    currency: z.string(),
    period_end: instantOutput.nullable().describe('The end of the last period that Stripe has billed.'),
    stopped_at_stripe: z.boolean(),
    was_ending: z
      .boolean()
      .describe('It was set to end before the move, so by default it does not renew here.'),
    stripe_total: z.int().nullable(),
    billwright_total: z.int().nullable(),
    differences: z.array(differenceSchema),
    subscription: z.string().nullable().describe('Ours, once it is taken over.'),
  })
  .meta({ id: 'StripeSubscription' });

export type StripeSubscriptionView = z.output<typeof stripeSubscriptionSchema>;

export function presentStripeSubscription([row, customer]: [
  StripeSubscription,
  Customer,
]): StripeSubscriptionView {
  return {
    id: row.id,
    stripe_id: row.stripeId,
    ...presentOwner(customer),
    status: row.status,
    problem: row.problem,
    currency: row.currency,
    period_end: toIso(row.periodEnd),
    stopped_at_stripe: row.stoppedAtStripe,
    was_ending: row.wasEnding,
    stripe_total: row.theirs?.total ?? null,
    billwright_total: row.wasEnding ? null : (row.ours?.total ?? null),
    differences: differencesOf(row),
    subscription: row.subscriptionId,
  };
}

export const stripeInvoiceSchema = z
  .object({
    stripe_id: z.string(),
    ...ownerFields,
    number: z.string().nullable(),
    status: z.string().describe('As of the last copy.'),
    currency: z.string(),
    total: z.int(),
    amount_due: z.int(),
    issued_at: instantOutput,
    lines: z.array(z.object({ description: z.string(), amount: z.int() })),
    url: z.string().nullable().describe("Stripe's page for it, which Stripe lets expire."),
  })
  .meta({ id: 'StripeInvoice' });
