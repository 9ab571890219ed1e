import { eq } from 'drizzle-orm';
import { type StripeObject, stripeObjects } from '@/db/schema/stripe-move';
import { type AppError, invalidRequest, isAppError } from '@/lib/core/errors';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, newRow } from '@/lib/operation/rows';
import { attempt } from '../importer';

export function cannotRepresent(reason: string): AppError {
  return invalidRequest(null, reason, 'Change it in Stripe and copy again, or set it up here by hand.');
}

export async function isCopied(ctx: Context, stripeId: string): Promise<boolean> {
  return (await findRow(ctx, stripeObjects, eq(stripeObjects.stripeId, stripeId)))?.copied ?? false;
}

export async function noteOutcome(
  ctx: TransactionContext,
  outcome: Pick<StripeObject, 'type' | 'stripeId' | 'copied' | 'problem'>,
): Promise<void> {
  await ctx.db
    .insert(stripeObjects)
    .values({ ...newRow(ctx, 'sob'), ...outcome })
    .onConflictDoUpdate({ target: [stripeObjects.environmentId, stripeObjects.stripeId], set: outcome });
}

/** Copies one object and notes how that went. `copy` answers with what was lost, or refuses the whole. */
export async function copyObject(
  ctx: TransactionContext,
  type: StripeObject['type'],
  stripeId: string,
  copy: (ctx: TransactionContext) => Promise<(string | false | null)[] | void>,
): Promise<void> {
  const result = await attempt(ctx, copy);
  const problem = isAppError(result) ? result.message : (result ?? []).filter(Boolean).join(' ');
  await noteOutcome(ctx, { type, stripeId, copied: !isAppError(result), problem: problem || null });
}
