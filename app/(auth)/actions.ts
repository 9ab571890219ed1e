'use server';

import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';
import { environmentCookie, signInCookie } from '@/lib/auth/cookies';
import { chooseEnvironment, currentSignIn } from '@/lib/auth/session';
import { endSignIn } from '@/lib/auth/sign-ins';

/** Goes home, since the page on show belongs to the environment being left. */
export async function switchEnvironment(id: string): Promise<void> {
  await chooseEnvironment(id);
  redirect('/');
}

export async function switchOrganization(id: string): Promise<void> {
  await switchEnvironment(id);
}

export async function signOutAction(): Promise<void> {
  const current = await currentSignIn();
  if (current) await endSignIn(current);
  const jar = await cookies();
  for (const { name, options } of [signInCookie(), environmentCookie()]) {
    jar.set(name, '', { ...options, maxAge: 0 });
  }
  redirect('/sign-in');
}
