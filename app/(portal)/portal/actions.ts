'use server';

import { cookies, headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { z } from 'zod';
import { type ActionResult, toActionError } from '@/lib/api/action-result';
import { visitorLocale } from '@/lib/api/payer-session';
import { requireVisit, signInPath, VISIT_COOKIE } from '@/lib/api/portal-session';
import { inCustomersWords, wordResult } from '@/lib/api/refusal-words';
import { runAction } from '@/lib/api/run-action';
import { clientAddress, networkOf } from '@/lib/auth/client';
import { notFound } from '@/lib/core/errors';
import { emailField } from '@/lib/core/fields';
import { newId } from '@/lib/core/ids';
import { findEnvironmentContext } from '@/lib/operation/environment-context';
import { toAppError } from '@/lib/operation/execute';
import { parseInput } from '@/lib/operation/parse-input';
import { requestPortalLinks } from '@/lib/portal/send-link';
import { endVisit } from '@/lib/portal/visits';

export async function runPortalOperation(
  customerId: string,
  name: string,
  input: unknown,
  idempotencyKey?: string,
): Promise<ActionResult<unknown>> {
  const { caller, locale } = await requireVisit(customerId);
  return wordResult(await runAction(caller, name, input, idempotencyKey), { surface: 'portal', locale });
}

export async function signOut(customerId: string): Promise<void> {
  const visit = await requireVisit(customerId);
  await endVisit((await cookies()).get(VISIT_COOKIE)?.value ?? '');
  redirect(signInPath(visit));
}

export async function requestLink(environmentId: string, input: unknown): Promise<ActionResult<never>> {
  try {
    const { email } = parseInput(z.strictObject({ email: emailField }), input);
    const ctx = await findEnvironmentContext(environmentId);
    if (!ctx) throw notFound('portal', environmentId);
    await requestPortalLinks(ctx, email, networkOf(clientAddress(await headers())));
  } catch (error) {
    const refusal = toActionError(toAppError(error, newId('req')));
    return { error: inCustomersWords(refusal, { surface: 'portal', locale: await visitorLocale() }) };
  }
  redirect(`/portal/sign-in/${environmentId}?sent=1`);
}
