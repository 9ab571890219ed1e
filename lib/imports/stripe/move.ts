// Stripe's SDK is large, so all that touches it is loaded only when a move needs it.
import { z } from 'zod';
import { STRIPE_STAGES, type StripeMove, stripeMoves } from '@/db/schema/stripe-move';
import { decrypt } from '@/lib/core/crypto';
import { invalidState, isAppError } from '@/lib/core/errors';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { defineJob, enqueue, type Job } from '@/lib/operation/jobs';
import { findRow, updateRow, visible } from '@/lib/operation/rows';
import type { ReadStripe } from './reader';

export async function lockMove(ctx: TransactionContext): Promise<StripeMove | undefined> {
  const [move] = await ctx.db.select().from(stripeMoves).where(visible(ctx, stripeMoves)).for('update');
  return move;
}

export async function openReader(ctx: WorkflowContext): Promise<ReadStripe> {
  const apiKey = (await findRow(ctx, stripeMoves))?.apiKey;
  if (!apiKey) throw invalidState('No move from Stripe is under way.', 'Start one with a read-only key.');
  const { stripeReader } = await import('./reader');
  return stripeReader(ctx, decrypt(apiKey));
}

function stepAfter({ stage }: StripeMove, cursor: string | null): Partial<StripeMove> {
  if (cursor) return { cursor };
  const next = STRIPE_STAGES[STRIPE_STAGES.indexOf(stage) + 1];
  return next ? { stage: next, cursor: null } : { status: 'copied', cursor: null };
}

async function copyNextPage(ctx: WorkflowContext, move: StripeMove): Promise<void> {
  const { fetchPage } = await import('./copy-page');
  const page = await fetchPage(await openReader(ctx), move.stage, move.cursor);
  await inTransaction({ ...ctx, quiet: true }, async (tx) => {
    const current = await lockMove(tx);
    if (current?.status !== 'copying' || current.stage !== move.stage || current.cursor !== move.cursor)
      return;
    await page.save(tx);
    const { status } = await updateRow(tx, stripeMoves, move.id, {
      ...stepAfter(move, page.nextCursor),
      failureMessage: null,
    });
    if (status === 'copying') await enqueue(tx, copyFromStripeJob, {});
  });
}

/** Copies one page, and enqueues the next in the same transaction. */
export const copyFromStripeJob: Job<z.ZodObject> = defineJob({
  name: 'stripe_move.copy',
  payload: z.object({}),
  async run(ctx) {
    const move = await findRow(ctx, stripeMoves);
    if (move?.status !== 'copying') return;
    try {
      await copyNextPage(ctx, move);
    } catch (error) {
      if (!isAppError(error)) throw error;
      const mayPass = error.code === 'provider_unavailable';
      const setback = mayPass
        ? { failureMessage: error.message }
        : { status: 'failed' as const, failureMessage: `${error.message} ${error.fix}` };
      await inTransaction(ctx, (tx) => updateRow(tx, stripeMoves, move.id, setback));
      if (mayPass) throw error;
    }
  },
});
