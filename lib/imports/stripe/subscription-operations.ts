import { z } from 'zod';
import {
  STRIPE_SUBSCRIPTION_STATUSES,
  type StripeSubscription,
  stripeSubscriptions,
} from '@/db/schema/stripe-move';
import { referenceField } from '@/lib/core/fields';
import { customerFilter, ownerOf, withOwners } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow } from '@/lib/operation/rows';
import { openReader } from './move';
import type { TheirSubscription } from './read-subscription';
import { presentStripeSubscription, stripeSubscriptionSchema, type StripeSubscriptionView } from './schemas';

/** Asks Stripe how a subscription stands now, then acts on that in one transaction. */
async function withFreshState(
  ctx: WorkflowContext,
  id: string,
  act: (
    tx: TransactionContext,
    row: StripeSubscription,
    theirs: TheirSubscription,
  ) => Promise<StripeSubscription>,
): Promise<StripeSubscriptionView> {
  const row = await requireRow(ctx, stripeSubscriptions, id, 'Stripe subscription');
  const { readSubscription } = await import('./read-subscription');
  const theirs = await readSubscription(await openReader(ctx), row.stripeId);
  const updated = await inTransaction({ ...ctx, quiet: true }, (tx) => act(tx, row, theirs));
  return presentStripeSubscription([updated, await ownerOf(ctx, updated)]);
}

export const listStripeSubscriptions = defineOperation({
  name: 'stripe_move.list_subscriptions',
  summary: "List Stripe's subscriptions, with how each next invoice differs from ours",
  kind: 'read',
  method: 'GET',
  path: '/stripe_move/subscriptions',
  permission: 'subscriptions:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    status: z.enum(STRIPE_SUBSCRIPTION_STATUSES).optional(),
  }),
  output: listOutput(stripeSubscriptionSchema),
  async run(ctx, input) {
    const where = [
      await customerFilter(ctx, stripeSubscriptions.customerId, input.customer),
      filterBy(stripeSubscriptions.status, input.status),
    ];
    const page = await listRows(ctx, stripeSubscriptions, input, { where });
    return { ...page, data: (await withOwners(ctx, page.data)).map(presentStripeSubscription) };
  },
});

export const compareStripeSubscription = defineOperation({
  name: 'stripe_move.compare',
  summary: "Compare a subscription's next invoice with Stripe's again",
  kind: 'workflow',
  method: 'POST',
  path: '/stripe_move/subscriptions/{id}/compare',
  permission: 'settings:write',
  input: z.strictObject({ id: referenceField }),
  output: stripeSubscriptionSchema,
  async run(ctx, { id }) {
    const { compareSubscription } = await import('./compare');
    return withFreshState(ctx, id, (tx, _row, theirs) => compareSubscription(tx, theirs));
  },
});

export const takeOverStripeSubscription = defineOperation({
  name: 'stripe_move.take_over',
  summary: 'Bill a subscription here from the end of the period that Stripe has billed',
  kind: 'workflow',
  method: 'POST',
  path: '/stripe_move/subscriptions/{id}/take_over',
  permission: 'settings:write',
  movesMoney: true,
  input: z.strictObject({
    id: referenceField,
    accept_differences: z.boolean().default(false),
    renew: z
      .boolean()
      .optional()
      .describe('By default it renews, unless it was already ending when first copied.'),
  }),
  output: stripeSubscriptionSchema,
  async run(ctx, { id, ...choices }) {
    const { takeOver } = await import('./take-over');
    return withFreshState(ctx, id, (tx, row, theirs) => takeOver(tx, row, theirs, choices));
  },
});
