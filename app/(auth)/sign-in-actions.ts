'use server';

import { cookies, headers } from 'next/headers';
import { redirect, unstable_rethrow } from 'next/navigation';
import { after } from 'next/server';
import { startDemo } from '@/app/(dashboard)/demo/actions';
import { type ActionResult, toActionError } from '@/lib/api/action-result';
import { acceptInvitation } from '@/lib/auth/accept-invitation';
import { describeClient } from '@/lib/auth/client';
import { environmentCookie } from '@/lib/auth/cookies';
import { signIn, signInBrowser } from '@/lib/auth/next-auth';
import { admitResetRequest, mailResetLink, resetPassword } from '@/lib/auth/reset-password';
import { safePath } from '@/lib/auth/safe-path';
import { currentSignIn } from '@/lib/auth/session';
import { completeSetup } from '@/lib/auth/setup';
import { passSecondStep } from '@/lib/auth/two-step';
import { newId } from '@/lib/core/ids';
import { toAppError } from '@/lib/operation/execute';

type Fields = Record<string, unknown>;
type Refusal = Promise<ActionResult<never>>;

/** Goes to the address that `work` returns, or answers the form with its refusal. */
async function goOn(work: () => Promise<string>): Refusal {
  try {
    redirect(await work());
  } catch (error) {
    unstable_rethrow(error);
    return { error: toActionError(toAppError(error, newId('req'))) };
  }
}

export async function setUpAction(fields: Fields): Refusal {
  return goOn(async () => {
    const { email, password, demo } = await completeSetup(fields);
    await signInBrowser(email, password);
    return demo ? startDemo() : '/';
  });
}

export async function signInAction(fields: Fields): Refusal {
  return goOn(async () => {
    await signInBrowser(fields.email, fields.password);
    // If a code is due, that page sends them back here for it.
    return safePath(fields.next);
  });
}

export async function oidcSignInAction(next: string): Promise<void> {
  await signIn('oidc', { redirectTo: safePath(next) });
}

export async function secondStepAction(fields: Fields): Refusal {
  return goOn(async () => {
    const waiting = await currentSignIn();
    if (!waiting) return '/sign-in?notice=expired';
    if (waiting.signIn.awaitsCode) await passSecondStep(waiting, fields);
    return safePath(fields.next);
  });
}

export async function forgotPasswordAction(fields: Fields): Refusal {
  return goOn(async () => {
    const email = await admitResetRequest(fields, describeClient(await headers()));
    after(() => mailResetLink(email));
    return '/sign-in?notice=link_sent';
  });
}

export async function resetPasswordAction(fields: Fields): Refusal {
  return goOn(async () => {
    await resetPassword(fields);
    return '/sign-in?notice=password_changed';
  });
}

export async function acceptInvitationAction(fields: Fields): Refusal {
  return goOn(async () => {
    const current = await currentSignIn();
    const user = current?.signIn.awaitsCode === false ? current.user : undefined;
    const { email, organizationId } = await acceptInvitation(
      fields,
      describeClient(await headers()),
      user?.id,
    );
    if (email !== user?.email) await signInBrowser(email, fields.password);
    const { name, options } = environmentCookie();
    (await cookies()).set(name, organizationId, options);
    return '/';
  });
}
