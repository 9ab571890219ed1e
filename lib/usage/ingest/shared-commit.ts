// Concurrent usage shares one transaction, and each caller is answered only after it has committed.
import { isConnectionLost, isUniqueViolation } from '@/db/errors';
import { AppError } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import { logger } from '@/lib/core/logger';
import { SECOND_MS } from '@/lib/core/time';
import { inTransaction, SYSTEM_ACTOR, type WorkflowContext } from '@/lib/operation/context';
import { findStates, readRevisions } from '../entitlements/find-states';
import { rememberNotices } from '../entitlements/notices';
import { openBatch } from './batch';
import { BatchQueue, failAll, type Waiting } from './batch-queue';
import { decideAll } from './decide';
import { commitFromMemory } from './quick-commit';
import { referencesOf } from './record';
import { remember } from './remembered';
import type { UsageOutcome, UsageRequest } from './request';
import { saveBatch } from './save';

const MAX_LOCK_WAIT_MS = 20 * SECOND_MS;
const RETRY_PAUSE_MS = { min: 2, max: 100 };

type Requeue = (again: Waiting[]) => void;

/** Commits what it can, and returns the requests whose customers someone else has locked. */
async function commit(caller: WorkflowContext, queued: Waiting[]): Promise<Waiting[]> {
  const { ready, blocked, outcomes, batch, version } = await inTransaction(
    { ...caller, actor: SYSTEM_ACTOR },
    async (tx) => {
      const references = referencesOf(queued.map(({ request }) => request));
      const { ctx, states } = await findStates(tx, references, 'skip');
      const missing = references.filter((reference) => !states.has(reference));
      const existing = missing.length > 0 ? (await readRevisions(ctx, missing, 'none')).customers : null;
      const locked = new Set(existing?.map(([reference]) => reference));

      const ready = locked.size > 0 ? queued.filter(({ request }) => !locked.has(request.customer)) : queued;
      const batch = await openBatch(
        ctx,
        ready.map(({ request }) => request),
        states,
      );
      const outcomes = decideAll(batch);
      const version = await saveBatch(ctx, batch);
      const blocked = locked.size > 0 ? queued.filter(({ request }) => locked.has(request.customer)) : [];
      return { ready, blocked, outcomes, batch, version };
    },
  );
  rememberNotices(batch.writes.notices.values());
  if (version) for (const { usage } of batch.writes.events) remember(caller, usage, version);
  outcomes.forEach((outcome, index) => ready[index]?.settle(outcome));
  return blocked;
}

/** Waiting holds no connection and delays nobody else: the requests simply join a later batch. */
function retryLater(blocked: Waiting[], requeue: Requeue): void {
  const now = performance.now();
  const patient = blocked.filter(({ since }) => now - since < MAX_LOCK_WAIT_MS);
  for (const { settle } of blocked.filter(({ since }) => now - since >= MAX_LOCK_WAIT_MS)) {
    settle(new AppError('rate_limited', 'Other work has kept this customer busy, so nothing was recorded.'));
  }
  if (!patient[0]) return;
  const pauseMs = Math.min(
    RETRY_PAUSE_MS.max,
    RETRY_PAUSE_MS.min + ((now - patient[0].since) / 10) * Math.random(),
  );
  setTimeout(() => requeue(patient), pauseMs);
}

/** Halves a batch, keeping each customer's requests together and in order for as long as it can. */
function halve(queued: Waiting[]): [Waiting[], Waiting[]] {
  const customers = [...groupBy(queued, ({ request }) => request.customer).values()];
  const parts = customers.length > 1 ? customers : queued.map((item) => [item]);
  const middle = Math.ceil(parts.length / 2);
  return [parts.slice(0, middle).flat(), parts.slice(middle).flat()];
}

async function commitUnderLock(ctx: WorkflowContext, queued: Waiting[], requeue: Requeue): Promise<void> {
  try {
    retryLater(await commit(ctx, queued), requeue);
  } catch (error) {
    // After a lost connection the commit may have happened, so trying again could count usage twice.
    if (queued.length > 1 && !isConnectionLost(error)) {
      for (const half of halve(queued)) await commitUnderLock(ctx, half, requeue);
      return;
    }
    failAll(queued, error);
  }
}

async function runBatch(ctx: WorkflowContext, queued: Waiting[], requeue: Requeue): Promise<void> {
  let rest = queued;
  try {
    rest = await commitFromMemory(ctx, queued);
  } catch (error) {
    if (isConnectionLost(error)) return failAll(queued, error);
    if (!isUniqueViolation(error)) logger().warn({ err: error }, 'Usage could not be committed from memory');
  }
  if (rest.length > 0) await commitUnderLock(ctx, rest, requeue);
}

const queue = new BatchQueue(runBatch);

export function commitUsage(ctx: WorkflowContext, requests: UsageRequest[]): Promise<UsageOutcome[]> {
  return queue.submit(ctx, requests);
}
