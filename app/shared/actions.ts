'use server';

import { headers } from 'next/headers';
import { type ActionResult, toActionError } from '@/lib/api/action-result';
import { wordResult } from '@/lib/api/refusal-words';
import { runAction } from '@/lib/api/run-action';
import { admit } from '@/lib/api/shared-visit';

export async function runSharedOperation(
  token: string,
  name: string,
  input: unknown,
  idempotencyKey?: string,
): Promise<ActionResult<unknown>> {
  const { caller, refusal, audience } = await admit(token, await headers());
  if (refusal) return wordResult({ error: toActionError(refusal) }, audience);
  return wordResult(await runAction(caller, name, input, idempotencyKey), audience);
}
