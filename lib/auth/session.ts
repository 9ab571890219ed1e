// Who is behind the current request. For pages and server actions only, since it needs Next.
import { decode } from 'next-auth/jwt';
import { cookies, headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import { getDatabase } from '@/db/client';
import { cookieSecrets, environmentCookie, signInCookie } from './cookies';
import { loadMemberSession, type MemberSession } from './member-session';
import { safePath } from './safe-path';
import { findSignIn, type SignedIn } from './sign-ins';
import { changeUser } from './users';

export type { MemberSession };

/** This browser's sign-in, which may still be waiting for its two-step code. */
export const currentSignIn = cache(async (): Promise<SignedIn | null> => {
  const jar = await cookies();
  const { name } = signInCookie();
  const sealed = { token: jar.get(name)?.value, secret: cookieSecrets(), salt: name };
  // A cookie that is damaged, expired or from another installation is the same as none.
  const token = await decode(sealed).catch(() => null);
  return token?.sub ? findSignIn(token.sub) : null;
});

export async function requireSignIn(): Promise<SignedIn> {
  const current = await currentSignIn();
  if (current && !current.signIn.awaitsCode) return current;
  const next = safePath((await headers()).get('x-request-path'));
  redirect(next === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next })}`);
}

const memberIn = cache(async (environmentId: string | undefined): Promise<MemberSession> => {
  const { user } = await requireSignIn();
  const chosen = (await cookies()).get(environmentCookie().name)?.value;
  return (await loadMemberSession(user, [environmentId, chosen])) ?? redirect('/sign-in');
});

/** The member in `environmentId` if that is theirs, and otherwise in the environment that they last chose. */
export function requireMember(environmentId?: string): Promise<MemberSession> {
  return memberIn(environmentId);
}

/** Moves this browser to an environment, or to an organisation's live one. Server actions only. */
export async function chooseEnvironment(id: string): Promise<void> {
  const { user, caller } = await requireMember(id);
  const { name, options } = environmentCookie();
  (await cookies()).set(name, caller.environment.id, options);
  await changeUser(getDatabase(), user.id, { lastEnvironmentId: caller.environment.id });
}
