import type { ApiError } from './generated/objects.js';

/** The API's codes, then those that arise in the client. */
export type ErrorCode =
  | ApiError['code']
  | 'connection_failed'
  | 'events_dropped'
  | 'invalid_key'
  | 'invalid_signature'
  | 'timeout'
  | 'unexpected_response';

export interface RateLimit {
  limit: number;
  remaining: number;
  resetSeconds: number;
}

interface Details {
  fix: string;
  status?: number;
  param?: string | null;
  docsUrl?: string;
  requestId?: string | null;
  rateLimit?: RateLimit | null;
  retryAfterMs?: number | null;
  cause?: unknown;
}

export class BillwrightError extends Error {
  override readonly name: string = 'BillwrightError';
  readonly code: ErrorCode;
  readonly fix: string;
  /** Null when no answer came. */
  readonly status: number | null;
  readonly param: string | null;
  readonly docsUrl: string | null;
  readonly requestId: string | null;
  readonly rateLimit: RateLimit | null;
  readonly retryAfterMs: number | null;

  constructor(code: ErrorCode, message: string, details: Details) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.fix = details.fix;
    this.status = details.status ?? null;
    this.param = details.param ?? null;
    this.docsUrl = details.docsUrl ?? null;
    this.requestId = details.requestId ?? null;
    this.rateLimit = details.rateLimit ?? null;
    this.retryAfterMs = details.retryAfterMs ?? null;
  }
}

/** By name, so that it holds when the ESM and CommonJS builds are both loaded. */
export function isBillwrightError(error: unknown): error is BillwrightError {
  return error instanceof Error && error.name === 'BillwrightError';
}

/** Billwright could not answer, as opposed to refusing: the same request may work later. */
export function isOutage(error: unknown): boolean {
  if (!isBillwrightError(error)) return false;
  if (error.status === null) return error.code === 'connection_failed' || error.code === 'timeout';
  return error.status === 429 || error.status >= 500;
}

/** Calls a callback of the app's, which may throw or reject without harm. */
export function callSafely(callback: () => unknown): void {
  void (async () => callback())().catch(() => {});
}
