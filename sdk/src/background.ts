import type { Connection } from './connection.js';
import { BillwrightError, callSafely, isOutage } from './errors.js';
import type { Resources } from './generated/resources.js';
import { flushOnExit, forgetOnExit } from './on-exit.js';
import { withId } from './request.js';
import type { UsageEventParams } from './usage.js';

const BATCH_SIZE = 500;
// At three bytes each, still within the server's limit on a body.
const BATCH_CHARACTERS = 1_000_000;
const DEFAULT_INTERVAL_MS = 1000;
const DEFAULT_MAX_QUEUED = 10_000;

export interface Drop {
  reason: 'queue_full' | 'rejected' | 'undeliverable';
  message: string;
  /** With their ids, so that sending them again counts nothing twice. */
  events: UsageEventParams[];
}

export interface BackgroundOptions {
  /** How long an event waits for others. The default is a second. */
  intervalMs?: number;
  /** Beyond it, new events are dropped. The default is 10,000. */
  maxQueued?: number;
  /** Without it, drops go to the console. The `errorReporter` sees them either way. */
  onDrop?: (drop: Drop) => unknown;
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function firstBatch(events: UsageEventParams[]): UsageEventParams[] {
  const batch = events.slice(0, BATCH_SIZE);
  const fits = batch.length === 1 || JSON.stringify(batch).length <= BATCH_CHARACTERS;
  return fits ? batch : firstBatch(batch.slice(0, Math.ceil(batch.length / 2)));
}

/** Sends usage in batches. Through an outage it keeps events, up to its bound, until a flush gives up on them. */
export class BackgroundTracker {
  readonly #api: Resources['usageEvents'];
  readonly #connection: Connection;
  readonly #options: BackgroundOptions;
  /** An event leaves it once it has been answered for, so the bound covers those in flight. */
  readonly #queue: UsageEventParams[] = [];
  #sending: Promise<void> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(api: Resources['usageEvents'], connection: Connection, options: BackgroundOptions = {}) {
    this.#api = api;
    this.#connection = connection;
    this.#options = options;
  }

  add(given: UsageEventParams): void {
    try {
      // A copy, which the caller cannot change and which is known to serialise.
      const event = JSON.parse(JSON.stringify(withId(given))) as UsageEventParams;
      if (this.#queue.length >= (this.#options.maxQueued ?? DEFAULT_MAX_QUEUED)) {
        return this.#drop({ reason: 'queue_full', message: 'The queue is full.', events: [event] });
      }
      this.#queue.push(event);
      if (this.#queue.length === BATCH_SIZE) void this.#drain(false);
      this.#schedule();
    } catch (error) {
      this.#drop({ reason: 'rejected', message: messageOf(error), events: [given] });
    }
  }

  readonly flush = (): Promise<void> => this.#drain(true);

  #schedule(): void {
    if (this.#queue.length === 0) return forgetOnExit(this.flush);
    flushOnExit(this.flush);
    this.#timer ??= setTimeout(() => this.#drain(false), this.#options.intervalMs ?? DEFAULT_INTERVAL_MS);
    // A browser's timer is a number.
    this.#timer.unref?.();
  }

  #drain(isLastChance: boolean): Promise<void> {
    this.#sending = this.#sending.then(async () => {
      await this.#sendQueued(isLastChance);
      clearTimeout(this.#timer);
      this.#timer = undefined;
      this.#schedule();
    });
    return this.#sending;
  }

  /** Only what is queued now, so that a flush ends even while events keep coming. */
  async #sendQueued(isLastChance: boolean): Promise<void> {
    let left = this.#queue.length;
    while (left > 0) {
      const events = firstBatch(this.#queue.slice(0, left));
      try {
        const { rejected } = await this.#api.create({ events });
        for (const { index, code, message } of rejected) {
          const reason = code === 'unavailable' ? 'undeliverable' : 'rejected';
          this.#drop({ reason, message, events: events.slice(index, index + 1) });
        }
      } catch (error) {
        const message = messageOf(error);
        if (isOutage(error)) {
          if (isLastChance)
            this.#drop({ reason: 'undeliverable', message, events: this.#queue.splice(0, left) });
          return;
        }
        this.#drop({ reason: 'rejected', message, events });
      }
      this.#queue.splice(0, events.length);
      left -= events.length;
    }
  }

  #drop(drop: Drop): void {
    const message = `Dropped usage events: ${drop.events.length}. ${drop.message}`;
    this.#connection.report(
      new BillwrightError('events_dropped', message, { fix: 'Keep them from onDrop, and send them again.' }),
    );
    const { onDrop = () => console.warn(`Billwright: ${message}`) } = this.#options;
    callSafely(() => onDrop(drop));
  }
}
