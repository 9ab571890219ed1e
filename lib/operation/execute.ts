import { isBadValue, isConnectionLost, isUniqueViolation } from '@/db/errors';
import { AppError, invalidRequest, invalidState, isAppError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import type { Permission } from '@/lib/core/permissions';
import { writeAuditEntry } from './audit';
import {
  type Actor,
  type Caller,
  type Context,
  createContext,
  inSnapshot,
  inTransaction,
  type WorkflowContext,
} from './context';
import { type IdempotentRequest, idempotentRequest, runWorkflowOnce, writeOnce } from './idempotency';
import { changesNothing, type Operation, type OutputOf } from './operation';
import { parseInput } from './parse-input';

export interface ExecuteOptions {
  idempotencyKey?: string;
  requestId?: string;
  quiet?: boolean;
}

export function requirePermission(actor: Actor, permission: Permission): void {
  if (actor.permissions.has(permission)) return;
  throw new AppError('forbidden', `This needs the permission ${permission}, which ${actor.name} lacks.`);
}

/** Turns whatever was thrown into an error that is safe to show, and logs it if the fault is ours. */
export function toAppError(error: unknown, requestId: string): AppError {
  if (isAppError(error)) return error;
  if (isUniqueViolation(error)) return new AppError('already_exists', 'Such an object already exists.');
  logger().error({ err: error, request_id: requestId }, 'A request failed');
  if (isBadValue(error)) return invalidRequest(null, 'A value in the request is out of range or malformed.');
  if (isConnectionLost(error)) return new AppError('unavailable', 'The database did not answer.');
  return new AppError('internal_error', 'Something went wrong on our side.');
}

function parseOutput(operation: Operation, result: unknown): unknown {
  const parsed = operation.output.safeParse(result);
  if (parsed.success) return parsed.data;
  // Amounts that each fit can add up to one that JSON cannot carry exactly.
  const isPastLargest = parsed.error.issues.every((issue) => 'origin' in issue && issue.origin === 'int');
  if (!isPastLargest) throw parsed.error;
  throw invalidState(
    `A total would pass the largest amount supported, ${Number.MAX_SAFE_INTEGER} minor units.`,
    'Look for an invoice or adjustment of a mistaken size, or ask for a shorter period.',
  );
}

function runByKind(
  ctx: WorkflowContext,
  operation: Operation,
  input: Record<string, unknown>,
  request: IdempotentRequest | null,
): Promise<unknown> {
  const run = async (inner: Context): Promise<unknown> => {
    const result = await operation.run(inner, input);
    if (operation.kind === 'usage') return result;
    // Parsing drops any field that the schema does not name, so nothing leaks by accident.
    const output = parseOutput(operation, result);
    if (!changesNothing(operation)) await writeAuditEntry(inner, operation, input, output);
    return output;
  };

  switch (operation.kind) {
    case 'read':
      return inSnapshot(ctx, run);
    case 'write':
      return inTransaction(ctx, (tx) => (request ? writeOnce(tx, request, () => run(tx)) : run(tx)));
    case 'workflow':
    case 'usage':
      return request ? runWorkflowOnce(ctx, request, run) : run(ctx);
  }
}

/** The one door to every operation: authorises, parses, runs, and records who did it. */
export async function execute<Op extends Operation>(
  operation: Op,
  caller: Caller,
  rawInput: unknown,
  { idempotencyKey, requestId, quiet }: ExecuteOptions = {},
): Promise<OutputOf<Op>> {
  const ctx = createContext(caller, requestId);
  ctx.quiet = quiet;
  try {
    requirePermission(caller.actor, operation.permission);
    const input = parseInput(operation.input, rawInput);
    const request =
      idempotencyKey && !changesNothing(operation)
        ? idempotentRequest(ctx, idempotencyKey, operation, rawInput)
        : null;
    return (await runByKind(ctx, operation, input, request)) as OutputOf<Op>;
  } catch (error) {
    throw toAppError(error, ctx.requestId);
  }
}
