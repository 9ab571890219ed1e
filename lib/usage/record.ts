import type { Decision } from '@/lib/billing/entitlements';
import { isAppError } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { decideAll } from './decide';
import { findAccounts } from './find-accounts';
import type { Placed } from './place';
import type { UsageAnswer, UsageOutcome, UsageRequest } from './request';
import { saveWorksheet } from './save';
import { openWorksheet, type Worksheet } from './worksheet';

export const referencesOf = (requests: UsageRequest[]): string[] => [
  ...new Set(requests.map(({ customer }) => customer)),
];

/** Locks the requests' customers and reads what deciding them needs. Nothing may have changed what they hold yet. */
export async function lockWorksheet(
  given: TransactionContext,
  requests: UsageRequest[],
): Promise<{ ctx: TransactionContext; sheet: Worksheet }> {
  const { ctx, accounts } = await findAccounts(given, referencesOf(requests), 'wait');
  return { ctx, sheet: await openWorksheet(ctx, requests, accounts) };
}

/** Records usage in the caller's own transaction, with one outcome for each request. */
export async function recordUsage(
  given: TransactionContext,
  requests: UsageRequest[],
): Promise<UsageOutcome[]> {
  if (requests.length === 0) return [];
  const { ctx, sheet } = await lockWorksheet(given, requests);
  const outcomes = decideAll(sheet);
  await saveWorksheet(ctx, sheet);
  return outcomes;
}

function orThrow<Result>(outcome: Result | Error | undefined): Result {
  if (outcome === undefined) throw new Error('A usage request got no outcome.');
  if (isAppError(outcome)) throw outcome;
  return outcome as Result;
}

export const answerOf = (outcome: UsageOutcome | undefined): UsageAnswer => orThrow<UsageAnswer>(outcome);
export const onlyItem = (sheet: Worksheet): Placed => orThrow<Placed>(sheet.items[0]);
export const decisionOf = (outcome: UsageOutcome | undefined): Decision =>
  orThrow<Decision>(answerOf(outcome).decision ?? undefined);
