import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { AppError } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import { processSingleton } from '@/lib/core/singleton';
import type { WorkflowContext } from '@/lib/operation/context';
import { toAppError } from '@/lib/operation/execute';
import type { UsageOutcome, UsageRequest } from './request';

export const MAX_QUEUED_REQUESTS = 30_000;
const MAX_BATCH = 5000;
/** Bulk senders wait this long for one another, since a counter costs as much to write for one event as for many. */
const BULK_GATHERING_MS = 10;
const MIN_PART = 400;
const MAX_PARTS = 4;

export interface Waiting {
  request: UsageRequest;
  requestId: string;
  /** By `performance.now()`. */
  since: number;
  settle(outcome: UsageOutcome): void;
}

/** Logs the cause once for each caller, so that any of them can look it up by its request id. */
export function failAll(batch: Waiting[], error: unknown): void {
  for (const [requestId, own] of groupBy(batch, (waiting) => waiting.requestId)) {
    const failure = toAppError(error, requestId);
    for (const { settle } of own) settle(failure);
  }
}

/** Must settle or requeue each of them, and never throw. */
type BatchRunner = (
  ctx: WorkflowContext,
  batch: Waiting[],
  requeue: (again: Waiting[]) => void,
) => Promise<void>;

interface Lane {
  /** That of its latest request, whose view of the environment is the freshest. */
  ctx: WorkflowContext;
  waiting: Waiting[];
  isBulk: boolean;
}

/** Divides a large batch by customer, so that this process decides one part while Postgres writes another. */
function partsOf(batch: Waiting[]): Iterable<Waiting[]> {
  const count = Math.min(MAX_PARTS, Math.floor(batch.length / MIN_PART));
  if (count < 2) return [batch];
  const partOf = new Map<string, number>();
  return groupBy(batch, ({ request: { customer } }) => {
    if (!partOf.has(customer)) partOf.set(customer, partOf.size % count);
    return partOf.get(customer);
  }).values();
}

const load = (): { queued: number } => processSingleton('usage-queue', () => ({ queued: 0 }));

/**
 * Runs one batch at a time in each lane. Whatever arrives meanwhile waits and forms the next, so a lone
 * request goes at once, a crowd shares its queries, and no batch starts before a request that is in it.
 */
export class BatchQueue {
  private readonly lanes = new Map<string, Lane>();

  constructor(private readonly run: BatchRunner) {}

  submit(ctx: WorkflowContext, requests: UsageRequest[]): Promise<UsageOutcome[]> {
    if (requests.length === 0) return Promise.resolve([]);
    const shared = load();
    if (shared.queued + requests.length > MAX_QUEUED_REQUESTS) {
      throw new AppError('rate_limited', `The usage queue is full, at ${MAX_QUEUED_REQUESTS} events.`, {
        retryAfterSeconds: 1,
      });
    }
    shared.queued += requests.length;

    return new Promise((resolve) => {
      const outcomes = new Array<UsageOutcome>(requests.length);
      const since = performance.now();
      let unsettled = requests.length;
      const waiting = requests.map((request, index) => ({
        request,
        requestId: ctx.requestId,
        since,
        settle(outcome: UsageOutcome): void {
          outcomes[index] = outcome;
          shared.queued -= 1;
          unsettled -= 1;
          if (unsettled === 0) resolve(outcomes);
        },
      }));
      this.add(ctx, waiting);
    });
  }

  private add(ctx: WorkflowContext, waiting: Waiting[]): void {
    const isBulk = waiting[0]?.request.intent === 'report';
    const key = `${ctx.environment.id}${isBulk ? ' bulk' : ''}${ctx.quiet ? ' quiet' : ''}`;
    const lane = this.lanes.get(key);
    if (lane) {
      lane.ctx = ctx;
      for (const item of waiting) lane.waiting.push(item);
      return;
    }
    const opened = { ctx, waiting, isBulk };
    this.lanes.set(key, opened);
    void this.drain(key, opened);
  }

  private async drain(key: string, lane: Lane): Promise<void> {
    while (lane.waiting.length > 0) {
      // Lets the requests that are already in the sockets join this batch.
      await (lane.isBulk && lane.waiting.length < MAX_BATCH ? sleep(BULK_GATHERING_MS) : nextTurn());
      const { ctx } = lane;
      const running: Promise<void>[] = [];
      for (const part of partsOf(lane.waiting.splice(0, MAX_BATCH))) {
        if (running.length > 0) await nextTurn();
        running.push(this.run(ctx, part, (again) => this.add(ctx, again)));
      }
      await Promise.all(running);
    }
    this.lanes.delete(key);
  }
}
