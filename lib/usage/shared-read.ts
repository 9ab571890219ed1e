// Concurrent checks share their queries. They take no lock, and always read the database.
import { logger } from '@/lib/core/logger';
import { inSnapshot, inTransaction, SYSTEM_ACTOR, type WorkflowContext } from '@/lib/operation/context';
import { loadAccounts } from './account';
import { BatchQueue, failAll, type Waiting } from './batch-queue';
import { decideAll } from './decide';
import { findAccounts } from './find-accounts';
import { rememberNotices } from './notices';
import { referencesOf } from './record';
import type { UsageOutcome, UsageRequest } from './request';
import { saveSideEffects } from './save';
import { openWorksheet, type Worksheet } from './worksheet';

/** A refusal's event is no reason to fail the check. */
async function saveConsequences(ctx: WorkflowContext, sheet: Worksheet): Promise<void> {
  try {
    await inTransaction(ctx, (tx) => saveSideEffects(tx, sheet));
    rememberNotices(sheet.writes.notices.values());
  } catch (err) {
    logger().error({ err }, 'A refusal could not be recorded');
  }
}

async function runBatch(caller: WorkflowContext, batch: Waiting[]): Promise<void> {
  const system = { ...caller, actor: SYSTEM_ACTOR };
  try {
    const requests = batch.map(({ request }) => request);
    const { ctx, accounts } = await findAccounts(system, referencesOf(requests), 'none', (_, catalog, ids) =>
      inSnapshot(system, (tx) => loadAccounts(tx, catalog, ids)),
    );
    const sheet = await openWorksheet(ctx, requests, accounts);
    const outcomes = decideAll(sheet);
    const answer = (): void => outcomes.forEach((outcome, index) => batch[index]?.settle(outcome));
    // The next batch does not wait for the write.
    if (sheet.writes.notices.size + sheet.writes.topUps.size > 0)
      void saveConsequences(ctx, sheet).then(answer);
    else answer();
  } catch (error) {
    failAll(batch, error);
  }
}

const queue = new BatchQueue(runBatch);

export function checkUsage(ctx: WorkflowContext, requests: UsageRequest[]): Promise<UsageOutcome[]> {
  return queue.submit(ctx, requests);
}
