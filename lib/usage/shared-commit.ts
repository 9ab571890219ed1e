// Concurrent usage shares one transaction, and each caller is answered only after it has committed.
import { isConnectionLost, isUniqueViolation } from '@/db/errors';
import { AppError } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import { logger } from '@/lib/core/logger';
import { SECOND_MS } from '@/lib/core/time';
import { inTransaction, SYSTEM_ACTOR, type WorkflowContext } from '@/lib/operation/context';
import { BatchQueue, failAll, type Waiting } from './batch-queue';
import { decideAll } from './decide';
import { findAccounts, readRevisions } from './find-accounts';
import { rememberNotices } from './notices';
import { commitFromMemory } from './quick-commit';
import { referencesOf } from './record';
import { remember } from './remembered';
import type { UsageOutcome, UsageRequest } from './request';
import { saveWorksheet } from './save';
import { openWorksheet } from './worksheet';

const MAX_LOCK_WAIT_MS = 20 * SECOND_MS;
const RETRY_PAUSE_MS = { min: 2, max: 100 };

type Requeue = (again: Waiting[]) => void;

/** Commits what it can, and returns the requests whose customers someone else has locked. */
async function commit(caller: WorkflowContext, batch: Waiting[]): Promise<Waiting[]> {
  const { ready, blocked, outcomes, sheet, version } = await inTransaction(
    { ...caller, actor: SYSTEM_ACTOR },
    async (tx) => {
      const references = referencesOf(batch.map(({ request }) => request));
      const { ctx, accounts } = await findAccounts(tx, references, 'skip');
      const missing = references.filter((reference) => !accounts.has(reference));
      const existing = missing.length > 0 ? (await readRevisions(ctx, missing, 'none')).customers : null;
      const locked = new Set(existing?.map(([reference]) => reference));

      const ready = locked.size > 0 ? batch.filter(({ request }) => !locked.has(request.customer)) : batch;
      const sheet = await openWorksheet(
        ctx,
        ready.map(({ request }) => request),
        accounts,
      );
      const outcomes = decideAll(sheet);
      const version = await saveWorksheet(ctx, sheet);
      const blocked = locked.size > 0 ? batch.filter(({ request }) => locked.has(request.customer)) : [];
      return { ready, blocked, outcomes, sheet, version };
    },
  );
  rememberNotices(sheet.writes.notices.values());
  if (version) for (const { placed } of sheet.writes.events) remember(caller, placed, version);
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
function halve(batch: Waiting[]): [Waiting[], Waiting[]] {
  const customers = [...groupBy(batch, ({ request }) => request.customer).values()];
  const parts = customers.length > 1 ? customers : batch.map((item) => [item]);
  const middle = Math.ceil(parts.length / 2);
  return [parts.slice(0, middle).flat(), parts.slice(middle).flat()];
}

async function commitUnderLock(ctx: WorkflowContext, batch: Waiting[], requeue: Requeue): Promise<void> {
  try {
    retryLater(await commit(ctx, batch), requeue);
  } catch (error) {
    // After a lost connection the commit may have happened, so trying again could count usage twice.
    if (batch.length > 1 && !isConnectionLost(error)) {
      for (const half of halve(batch)) await commitUnderLock(ctx, half, requeue);
      return;
    }
    failAll(batch, error);
  }
}

async function runBatch(ctx: WorkflowContext, batch: Waiting[], requeue: Requeue): Promise<void> {
  let rest = batch;
  try {
    rest = await commitFromMemory(ctx, batch);
  } catch (error) {
    if (isConnectionLost(error)) return failAll(batch, error);
    if (!isUniqueViolation(error)) logger().warn({ err: error }, 'Usage could not be committed from memory');
  }
  if (rest.length > 0) await commitUnderLock(ctx, rest, requeue);
}

const queue = new BatchQueue(runBatch);

export function commitUsage(ctx: WorkflowContext, requests: UsageRequest[]): Promise<UsageOutcome[]> {
  return queue.submit(ctx, requests);
}
