'use server';

import { type ActionResult, toActionError } from './action-result';
import { environmentGone, memberCallerIn } from './member-caller';
import { runAction } from './run-action';

/**
 * Runs an operation as the signed-in member. The layout binds `environmentId` to the environment that it
 * shows, so a tab left open on a sandbox stays there whatever another tab has switched to.
 */
export async function runOperation(
  environmentId: string,
  name: string,
  input: unknown,
  idempotencyKey?: string,
): Promise<ActionResult<unknown>> {
  const caller = await memberCallerIn(environmentId);
  if (!caller) return { error: toActionError(environmentGone()) };
  return runAction(caller, name, input, idempotencyKey);
}
