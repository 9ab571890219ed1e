import { notFound, redirect } from 'next/navigation';
import { requireMember } from '@/lib/auth/session';
import { isAppError } from '@/lib/core/errors';
import type { Permission } from '@/lib/core/permissions';
import { execute } from '@/lib/operation/execute';
import { changesNothing, type InputOf, type Operation, type OutputOf } from '@/lib/operation/operation';
import { type ActionResult, toActionError } from './action-result';

export async function can(permission: Permission): Promise<boolean> {
  const { caller } = await requireMember();
  return caller.actor.permissions.has(permission);
}

/** Sends a member whose role lacks the permission to a page that says so. */
export async function requireAccess(permission: Permission): Promise<void> {
  if (!(await can(permission))) redirect('/no-access');
}

/** As `query`, for a page that shows a refusal itself. Faults of ours are still thrown. */
export async function tryQuery<Op extends Operation>(
  operation: Op,
  input: InputOf<Op>,
): Promise<ActionResult<OutputOf<Op>>> {
  if (!changesNothing(operation))
    throw new Error(`${operation.name} changes data, so rendering must not run it.`);
  await requireAccess(operation.permission);
  const { caller } = await requireMember();
  try {
    return { data: await execute(operation, caller, input) };
  } catch (error) {
    if (isAppError(error) && error.status < 500) return { error: toActionError(error) };
    throw error;
  }
}

/** Runs a read operation as the signed-in member, for a server component. */
export async function query<Op extends Operation>(operation: Op, input: InputOf<Op>): Promise<OutputOf<Op>> {
  const result = await tryQuery(operation, input);
  if (!result.error) return result.data;
  const { code, message } = result.error;
  if (code === 'forbidden') redirect('/no-access');
  // A page's input comes from its address, so input that is not valid names no page.
  if (code === 'not_found' || code === 'invalid_request') notFound();
  throw new Error(message);
}
