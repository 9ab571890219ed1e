'use server';

import { headers } from 'next/headers';
import { type ActionResult, toActionError } from '@/lib/api/action-result';
import { runAction } from '@/lib/api/run-action';
import { admit } from '@/lib/api/shared-visit';

export async function runSharedOperation(
  token: string,
  name: string,
  input: unknown,
  idempotencyKey?: string,
): Promise<ActionResult<unknown>> {
  const { caller, refusal } = await admit(token, await headers());
  return refusal ? { error: toActionError(refusal) } : runAction(caller, name, input, idempotencyKey);
}
