// Concurrent checks share their queries. They take no lock, and always read the database.
import { logger } from '@/lib/core/logger';
import { inSnapshot, inTransaction, SYSTEM_ACTOR, type WorkflowContext } from '@/lib/operation/context';
import { BatchQueue, failAll, type Waiting } from './batch-queue';
import { decideAll } from './decide';
import {
  type CachedAccounts,
  findCachedAccounts,
  type FoundAccounts,
  loadStaleAccounts,
} from './find-accounts';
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

async function answer({ ctx, accounts }: FoundAccounts<WorkflowContext>, batch: Waiting[]): Promise<void> {
  const requests = batch.map(({ request }) => request);
  const sheet = await openWorksheet(ctx, requests, accounts);
  const outcomes = decideAll(sheet);
  const settle = (): void => outcomes.forEach((outcome, index) => batch[index]?.settle(outcome));
  // The next batch does not wait for the write.
  if (sheet.writes.notices.size + sheet.writes.topUps.size > 0)
    void saveConsequences(ctx, sheet).then(settle);
  else settle();
}

async function loadAndAnswer(found: CachedAccounts<WorkflowContext>, batch: Waiting[]): Promise<void> {
  try {
    await inSnapshot(found.ctx, (tx) => loadStaleAccounts(tx, found));
    await answer(found, batch);
  } catch (error) {
    failAll(batch, error);
  }
}

async function runBatch(caller: WorkflowContext, batch: Waiting[]): Promise<void> {
  let current = batch;
  try {
    const references = referencesOf(batch.map(({ request }) => request));
    const found = await findCachedAccounts({ ...caller, actor: SYSTEM_ACTOR }, references, 'none');
    if (found.stale.size > 0) {
      // Customers who are new to this process, or have changed, take several reads more. Nobody waits for them.
      const isStale = ({ request }: Waiting): boolean => found.stale.has(request.customer);
      current = batch.filter((waiting) => !isStale(waiting));
      void loadAndAnswer(found, batch.filter(isStale));
    }
    await answer(found, current);
  } catch (error) {
    failAll(current, error);
  }
}

const queue = new BatchQueue(runBatch);

export function checkUsage(ctx: WorkflowContext, requests: UsageRequest[]): Promise<UsageOutcome[]> {
  return queue.submit(ctx, requests);
}
