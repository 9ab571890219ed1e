import { type AppError, ERROR_CODES, type ErrorCode } from '@/lib/core/errors';

export interface ActionError {
  code: ErrorCode;
  message: string;
  fix: string | null;
  param: string | null;
}

/** What a page gets back. A refusal is data, because Next hides the message of anything thrown. */
export type ActionResult<Data> = { data: Data; error?: undefined } | { data?: undefined; error: ActionError };

/** The one server action of a surface. */
export type OperationAction = (
  name: string,
  input: unknown,
  idempotencyKey?: string,
) => Promise<ActionResult<unknown>>;

export function toActionError({ code, message, fix, param }: AppError): ActionError {
  // A code's general advice speaks of keys and requests, which is no help in front of a form.
  return { code, message, fix: fix === ERROR_CODES[code].fix ? null : fix, param };
}
