import type { Decision } from '@/lib/billing/entitlements';
import { isAppError } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { findStates } from '../entitlements/find-states';
import { openBatch, type UsageBatch } from './batch';
import { decideAll } from './decide';
import type { UsageAnswer, UsageOutcome, UsageRequest } from './request';
import type { ResolvedUsage } from './resolve';
import { saveBatch } from './save';

export const referencesOf = (requests: UsageRequest[]): string[] => [
  ...new Set(requests.map(({ customer }) => customer)),
];

/** Locks the requests' customers and reads what deciding them needs. Nothing may have changed what they hold yet. */
export async function lockBatch(
  given: TransactionContext,
  requests: UsageRequest[],
): Promise<{ ctx: TransactionContext; batch: UsageBatch }> {
  const { ctx, states } = await findStates(given, referencesOf(requests), 'wait');
  return { ctx, batch: await openBatch(ctx, requests, states) };
}

/** Records usage in the caller's own transaction, with one outcome for each request. */
export async function recordUsage(
  given: TransactionContext,
  requests: UsageRequest[],
): Promise<UsageOutcome[]> {
  if (requests.length === 0) return [];
  const { ctx, batch } = await lockBatch(given, requests);
  const outcomes = decideAll(batch);
  await saveBatch(ctx, batch);
  return outcomes;
}

function orThrow<Result>(outcome: Result | Error | undefined): Result {
  if (outcome === undefined) throw new Error('A usage request got no outcome.');
  if (isAppError(outcome)) throw outcome;
  return outcome as Result;
}

export const answerOf = (outcome: UsageOutcome | undefined): UsageAnswer => orThrow<UsageAnswer>(outcome);
export const onlyItem = (batch: UsageBatch): ResolvedUsage => orThrow<ResolvedUsage>(batch.items[0]);
export const decisionOf = (outcome: UsageOutcome | undefined): Decision =>
  orThrow<Decision>(answerOf(outcome).decision ?? undefined);
