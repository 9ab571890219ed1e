import type { BillwrightError } from './errors.js';

export interface Patience {
  /** For each attempt. The default is 30 seconds. */
  timeoutMs?: number;
  /** After a network error, a timeout, 429 or 5xx. The default is 3. */
  maxRetries?: number;
  /** Caps each wait, also one that Retry-After asks for. The default is 10 seconds. */
  maxRetryDelayMs?: number;
}

export interface RequestOptions extends Patience {
  /** Each call gets a new one. Give your own to make a call safe to repeat from another process. */
  idempotencyKey?: string;
  signal?: AbortSignal;
}

export interface ConnectionOptions extends Patience {
  /** The default is the environment's BILLWRIGHT_KEY. */
  key?: string;
  /** Where Billwright runs. The default is BILLWRIGHT_URL, or else http://127.0.0.1:3000. */
  url?: string;
  fetch?: typeof fetch;
  /** Sees every request that finally fails, also in the background. Its own failure is ignored. */
  errorReporter?: (error: BillwrightError) => unknown;
}
