/** Every error code of the API, with its status and the advice given when the thrower has none better. */
export const ERROR_CODES = {
  invalid_request: { status: 400, fix: 'Correct the named field and send the request again.' },
  timestamp_in_future: { status: 400, fix: "Check the sender's clock, or leave timestamp out." },
  timestamp_too_old: { status: 400, fix: 'Import older usage as history instead.' },
  unauthorized: { status: 401, fix: 'Send a valid key as "Authorization: Bearer sk_…".' },
  payment_failed: { status: 402, fix: 'Use another payment method, then try again.' },
  forbidden: { status: 403, fix: 'Ask an owner or admin for a role or key that allows this.' },
  not_found: { status: 404, fix: 'Check the id, and that the key belongs to the same environment.' },
  already_exists: { status: 409, fix: 'Use another key or id, or update the existing object.' },
  amount_exceeds_balance: { status: 409, fix: 'Use an amount within what is available.' },
  amount_exceeds_due: { status: 409, fix: 'Record at most the amount due, or confirm the overpayment.' },
  amount_exceeds_invoice: { status: 409, fix: 'Credit at most what has not been credited or refunded.' },
  amount_exceeds_payment: { status: 409, fix: 'Refund at most what is left of the payment.' },
  approval_required: { status: 409, fix: 'Submit the invoice, and have someone else approve it.' },
  coupon_not_applicable: { status: 409, fix: 'Use another coupon, or none.' },
  currency_mismatch: { status: 409, fix: "Use the customer's currency, or create another customer." },
  downgrade_locked: { status: 409, fix: 'Make the change after the next renewal.' },
  id_conflict: { status: 409, fix: 'Give each distinct event its own id.' },
  idempotency_conflict: { status: 409, fix: 'Use a new Idempotency-Key for a different request.' },
  in_use: { status: 409, fix: 'Remove or move what depends on it first.' },
  invalid_state: { status: 409, fix: 'Fetch the object to see what its state allows.' },
  limit_reached: { status: 409, fix: 'Buy more, move to a larger plan, or free some up.' },
  payment_in_progress: { status: 409, fix: 'Wait for the outcome of the payment, then try again.' },
  price_changed: { status: 409, fix: 'Preview again, and confirm the new amount.' },
  provider_not_connected: { status: 409, fix: 'Connect the provider in Settings, under Providers.' },
  subscription_exists: { status: 409, fix: 'Change the existing subscription instead.' },
  unpaid_invoice: { status: 409, fix: 'Settle the unpaid invoice first.' },
  unsupported_by_provider: { status: 409, fix: 'Use a provider that offers this.' },
  link_expired: { status: 410, fix: 'Ask for a new link.' },
  link_revoked: { status: 410, fix: 'Ask the sender for a new link.' },
  too_large: { status: 413, fix: 'Send less at a time.' },
  rate_limited: { status: 429, fix: 'Wait for the time in Retry-After, then try again.' },
  internal_error: { status: 500, fix: 'Try again. The server log has the cause, under the request id.' },
  provider_unavailable: { status: 503, fix: 'The payment provider did not answer. Try again shortly.' },
  unavailable: { status: 503, fix: 'The database is not reachable. Try again shortly.' },
} as const satisfies Record<string, { status: number; fix: string }>;

export type ErrorCode = keyof typeof ERROR_CODES;

export interface ErrorDetails {
  /** The field at fault, as a dotted path such as `lines.0.quantity`. */
  param?: string | null;
  fix?: string;
  retryAfterSeconds?: number;
}

/** A refusal that the caller is meant to read. Anything else that is thrown is a fault of ours. */
export class AppError extends Error {
  override readonly name = 'AppError';
  readonly status: number;
  readonly fix: string;
  readonly param: string | null;
  readonly retryAfterSeconds: number | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(message);
    this.status = ERROR_CODES[code].status;
    this.fix = details.fix ?? ERROR_CODES[code].fix;
    this.param = details.param ?? null;
    this.retryAfterSeconds = details.retryAfterSeconds;
  }
}

/** By name, because `instanceof` fails across the listener's and Next's copies of this class. */
export function isAppError(error: unknown): error is AppError {
  return error instanceof Error && error.name === 'AppError';
}

export function invalidRequest(param: string | null, message: string, fix?: string): AppError {
  return new AppError('invalid_request', message, { param, fix });
}

export function invalidState(message: string, fix: string): AppError {
  return new AppError('invalid_state', message, { fix });
}

export function notFound(noun: string, reference: string, param?: string): AppError {
  return new AppError('not_found', `There is no ${noun} "${reference.slice(0, 100)}".`, { param });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
