import { isNotNull } from 'drizzle-orm';
import { z } from 'zod';
import {
  STRIPE_OBJECT_TYPES,
  STRIPE_STAGES,
  stripeInvoices,
  stripeMoves,
  stripeObjects,
  stripeSubscriptions,
} from '@/db/schema/stripe-move';
import { encrypt } from '@/lib/core/crypto';
import { invalidRequest, invalidState } from '@/lib/core/errors';
import { toIso } from '@/lib/core/time';
import { customerFilter, withOwners } from '@/lib/customers/find';
import { customerReference, presentOwner } from '@/lib/customers/schemas';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { enqueue } from '@/lib/operation/jobs';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { copyFromStripeJob, lockMove } from './move';
import { presentMove, stripeInvoiceSchema, stripeMoveSchema, stripeProblemSchema } from './schemas';

async function sealIfItWorks(ctx: WorkflowContext, apiKey: string): Promise<string> {
  const { stripeReader } = await import('./reader');
  await stripeReader(ctx, apiKey)((stripe) => stripe.subscriptions.list({ limit: 1 }));
  return encrypt(apiKey);
}

export const startStripeMove = defineOperation({
  name: 'stripe_move.start',
  summary: 'Copy from Stripe, carry on after a failure, or copy what is new',
  kind: 'workflow',
  method: 'POST',
  path: '/stripe_move',
  permission: 'settings:write',
  secretFields: ['api_key'],
  input: z.strictObject({
    api_key: z
      .string()
      .trim()
      .regex(/^[rs]k_\w{1,250}$/, 'must be a Stripe key that starts with rk_ or sk_')
      .optional()
      .describe('A restricted key that can only read. Needed the first time.'),
  }),
  output: stripeMoveSchema,
  async run(outer, input) {
    const given = input.api_key && (await sealIfItWorks(outer, input.api_key));
    return inTransaction(outer, async (ctx) => {
      const move = await lockMove(ctx);
      const apiKey = given ?? move?.apiKey;
      if (!apiKey) throw invalidRequest('api_key', 'api_key is required.');
      const { stage, cursor } =
        move && move.status !== 'copied' ? move : { stage: STRIPE_STAGES[0], cursor: null };
      const copying = { status: 'copying' as const, apiKey, stage, cursor, failureMessage: null };
      await enqueue(ctx, copyFromStripeJob, {});
      const saved = move
        ? updateRow(ctx, stripeMoves, move.id, copying)
        : insertRow(ctx, stripeMoves, { ...newRow(ctx, 'smv'), ...copying });
      return presentMove(ctx, await saved);
    });
  },
});

export const getStripeMove = defineOperation({
  name: 'stripe_move.get',
  summary: 'See how far the move from Stripe has come',
  kind: 'read',
  method: 'GET',
  path: '/stripe_move',
  permission: 'settings:read',
  input: z.strictObject({}),
  output: stripeMoveSchema,
  run: async (ctx) => presentMove(ctx, await findRow(ctx, stripeMoves)),
});

export const finishStripeMove = defineOperation({
  name: 'stripe_move.finish',
  summary: 'End the move and forget the key. What was copied stays',
  kind: 'write',
  method: 'POST',
  path: '/stripe_move/finish',
  permission: 'settings:write',
  input: z.strictObject({}),
  output: stripeMoveSchema,
  async run(ctx) {
    const move = await lockMove(ctx);
    if (!move?.apiKey)
      throw invalidState('No move from Stripe is under way.', 'Start one with a read-only key.');
    if (await findRow(ctx, stripeSubscriptions, isNotNull(stripeSubscriptions.checkAt))) {
      throw invalidState(
        'The key is still needed, to check before each first renewal that Stripe has stopped billing.',
        'Finish an hour after every subscription that was taken over has renewed here.',
      );
    }
    return presentMove(
      ctx,
      await updateRow(ctx, stripeMoves, move.id, {
        apiKey: null,
        status: 'copied',
        cursor: null,
        failureMessage: null,
      }),
    );
  },
});

export const listStripeProblems = defineOperation({
  name: 'stripe_move.list_problems',
  summary: 'List what could not be brought over from Stripe, in whole or in part',
  kind: 'read',
  method: 'GET',
  path: '/stripe_move/problems',
  permission: 'settings:read',
  input: z.strictObject({ ...listFields, type: z.enum(STRIPE_OBJECT_TYPES).optional() }),
  output: listOutput(stripeProblemSchema),
  async run(ctx, input) {
    const where = [isNotNull(stripeObjects.problem), filterBy(stripeObjects.type, input.type)];
    const page = await listRows(ctx, stripeObjects, input, { where });
    return {
      ...page,
      data: page.data.map(({ stripeId, type, copied, problem }) => ({
        stripe_id: stripeId,
        type,
        copied,
        problem: problem ?? '',
      })),
    };
  },
});

export const listStripeInvoices = defineOperation({
  name: 'stripe_move.list_invoices',
  summary: 'List the invoices that Stripe issued',
  kind: 'read',
  method: 'GET',
  path: '/stripe_move/invoices',
  permission: 'invoices:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    search: searchField.describe('Part of a number.'),
  }),
  output: listOutput(stripeInvoiceSchema),
  async run(ctx, input) {
    const where = [
      await customerFilter(ctx, stripeInvoices.customerId, input.customer),
      searchIn([stripeInvoices.number], input.search),
    ];
    const page = await listRows(ctx, stripeInvoices, input, { where, sortBy: stripeInvoices.issuedAt });
    const data = (await withOwners(ctx, page.data)).map(([invoice, customer]) => ({
      ...invoice,
      ...presentOwner(customer),
      stripe_id: invoice.stripeId,
      amount_due: invoice.amountDue,
      issued_at: toIso(invoice.issuedAt),
    }));
    return { ...page, data };
  },
});
