// Concurrent checks share their queries. They take no lock, and always read the database.
import { logger } from '@/lib/core/logger';
import { inSnapshot, inTransaction, SYSTEM_ACTOR, type WorkflowContext } from '@/lib/operation/context';
import {
  type CachedStates,
  findCachedStates,
  type FoundStates,
  loadStaleStates,
} from '../entitlements/find-states';
import { rememberNotices } from '../entitlements/notices';
import { openBatch, type UsageBatch } from './batch';
import { BatchQueue, failAll, type Waiting } from './batch-queue';
import { decideAll } from './decide';
import { referencesOf } from './record';
import type { UsageOutcome, UsageRequest } from './request';
import { saveSideEffects } from './save';

/** A refusal's event is no reason to fail the check. */
async function saveConsequences(ctx: WorkflowContext, batch: UsageBatch): Promise<void> {
  try {
    await inTransaction(ctx, (tx) => saveSideEffects(tx, batch));
    rememberNotices(batch.writes.notices.values());
  } catch (err) {
    logger().error({ err }, 'A refusal could not be recorded');
  }
}

async function answer({ ctx, states }: FoundStates<WorkflowContext>, queued: Waiting[]): Promise<void> {
  const requests = queued.map(({ request }) => request);
  const batch = await openBatch(ctx, requests, states);
  const outcomes = decideAll(batch);
  const settle = (): void => outcomes.forEach((outcome, index) => queued[index]?.settle(outcome));
  // The next batch does not wait for the write.
  if (batch.writes.notices.size + batch.writes.topUps.size > 0)
    void saveConsequences(ctx, batch).then(settle);
  else settle();
}

async function loadAndAnswer(found: CachedStates<WorkflowContext>, queued: Waiting[]): Promise<void> {
  try {
    await inSnapshot(found.ctx, (tx) => loadStaleStates(tx, found));
    await answer(found, queued);
  } catch (error) {
    failAll(queued, error);
  }
}

async function runBatch(caller: WorkflowContext, queued: Waiting[]): Promise<void> {
  let current = queued;
  try {
    const references = referencesOf(queued.map(({ request }) => request));
    const found = await findCachedStates({ ...caller, actor: SYSTEM_ACTOR }, references, 'none');
    if (found.stale.size > 0) {
      // Customers who are new to this process, or have changed, take several reads more. Nobody waits for them.
      const isStale = ({ request }: Waiting): boolean => found.stale.has(request.customer);
      current = queued.filter((waiting) => !isStale(waiting));
      void loadAndAnswer(found, queued.filter(isStale));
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
