import { z } from 'zod';
import { notFound } from '@/lib/core/errors';
import { textField } from '@/lib/core/fields';
import { newId } from '@/lib/core/ids';
import type { Caller } from '@/lib/operation/context';
import { execute, toAppError } from '@/lib/operation/execute';
import { fileOutput } from '@/lib/operation/operation';
import { parseInput } from '@/lib/operation/parse-input';
import { type ActionResult, toActionError } from './action-result';
import { refuseDeepNesting } from './nesting';
import { findOperation } from './registry';
import { countCodeTry } from './stranger-limits';

const callSchema = z.object({ name: textField(200), idempotencyKey: textField(255).optional() });

/** The body of every surface's server action, once the surface knows who is calling. */
export async function runAction(
  caller: Caller,
  name: string,
  input: unknown,
  idempotencyKey?: string,
): Promise<ActionResult<unknown>> {
  const requestId = newId('req');
  try {
    parseInput(callSchema, { name, idempotencyKey });
    const operation = findOperation(name);
    // Files travel by `serveDownload` and `serveUpload`, which stream them and hold their size limits.
    if (!operation || operation.upload || operation.output === fileOutput) throw notFound('operation', name);
    refuseDeepNesting(input);
    await countCodeTry(caller, input);
    return { data: await execute(operation, caller, input, { idempotencyKey, requestId }) };
  } catch (error) {
    return { error: toActionError(toAppError(error, requestId)) };
  }
}
