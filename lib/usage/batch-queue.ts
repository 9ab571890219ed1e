import { AppError } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import { processSingleton } from '@/lib/core/singleton';
import type { WorkflowContext } from '@/lib/operation/context';
import { toAppError } from '@/lib/operation/execute';
import type { UsageOutcome, UsageRequest } from './request';

export const MAX_QUEUED_REQUESTS = 30_000;
const MAX_BATCH = 5000;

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

const load = (): { queued: number } => processSingleton('usage-queue', () => ({ queued: 0 }));

export const queuedUsageRequests = (): number => load().queued;

/**
 * Runs one batch at a time in each lane. Whatever arrives meanwhile waits and forms the next, so a lone
 * request goes at once, a crowd shares its queries, and no batch starts before a request that is in it.
 */
export class BatchQueue {
  private readonly lanes = new Map<string, Waiting[]>();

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
      for (const [laneNumber, items] of groupBy(waiting, ({ request }) => this.laneOf(request)))
        this.add(ctx, laneNumber, items);
    });
  }

  /** Reported events come in bulk. They fall into two lanes by customer, so that this process can work on one while Postgres works on the other. */
  private laneOf({ intent, customer }: UsageRequest): number {
    return intent === 'report' ? customer.charCodeAt(customer.length - 1) % 2 : 0;
  }

  private add(ctx: WorkflowContext, laneNumber: number, waiting: Waiting[]): void {
    const key = `${ctx.environment.id} ${laneNumber}${ctx.quiet ? ' quiet' : ''}`;
    const lane = this.lanes.get(key);
    if (lane) {
      for (const item of waiting) lane.push(item);
      return;
    }
    this.lanes.set(key, waiting);
    void this.drain(ctx, laneNumber, key, waiting);
  }

  private async drain(ctx: WorkflowContext, laneNumber: number, key: string, lane: Waiting[]): Promise<void> {
    while (lane.length > 0) {
      // Lets the requests that are already in the sockets join this batch.
      await new Promise((resolve) => setImmediate(resolve));
      await this.run(ctx, lane.splice(0, MAX_BATCH), (again) => this.add(ctx, laneNumber, again));
    }
    this.lanes.delete(key);
  }
}
