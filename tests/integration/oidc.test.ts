import { decode } from 'next-auth/jwt';
import { NextRequest } from 'next/server';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { GET } from '@/app/api/auth/[...nextauth]/route';
import { getDatabase } from '@/db/client';
import { cookieSecrets, signInCookie } from '@/lib/auth/cookies';
import { createInvitation } from '@/lib/auth/invitation-operations';
import { listMembers, removeMember } from '@/lib/auth/member-operations';
import { signIn } from '@/lib/auth/next-auth';
import { findSignIn } from '@/lib/auth/sign-ins';
import { changeUser } from '@/lib/auth/users';
import { startOidcIssuer } from '../support/oidc-issuer';
import { createMember, createOperator, uniqueEmail } from '../support/operator';

// The browser's cookie jar, in place of the request that Next would supply.
const jar = vi.hoisted(() => new Map());
vi.mock('next/headers', () => ({
  headers: async () => new Headers({ host: 'billing.example.com', 'x-forwarded-proto': 'http' }),
  cookies: async () => jar,
}));

const site = 'https://billing.example.com';
const client = {
  clientId: 'billwright',
  clientSecret: 'between-us',
  redirectUri: `${site}/api/auth/callback/oidc`,
};
let issuer;

beforeAll(async () => {
  issuer = await startOidcIssuer(client);
  vi.stubEnv('APP_URL', site);
  vi.stubEnv('OIDC_ISSUER', issuer.url);
  vi.stubEnv('OIDC_CLIENT_ID', client.clientId);
  vi.stubEnv('OIDC_CLIENT_SECRET', client.clientSecret);
});
afterAll(() => {
  vi.unstubAllEnvs();
  issuer.stop();
});

/** There and back, behind an https proxy that hands Next an inner address. */
async function signInAs(person, { keepCookies = true } = {}) {
  jar.clear();
  issuer.person = { email_verified: true, ...person };
  const authorize = await signIn('oidc', { redirect: false, redirectTo: '/invoices' });
  const back = (await fetch(authorize, { redirect: 'manual' })).headers.get('location');
  const cookie = keepCookies ? [...jar].map((pair) => pair.map(encodeURIComponent).join('=')).join('; ') : '';
  const response = await GET(
    new NextRequest(back.replace(site, 'http://127.0.0.1:41234'), { headers: { cookie } }),
  );

  const salt = signInCookie().name;
  const setCookie = response.headers.getSetCookie().find((line) => line.startsWith(`${salt}=`));
  const token = await decode({ token: setCookie?.split(/[=;]/)[1], secret: cookieSecrets(), salt });
  return {
    location: response.headers.get('location'),
    setCookie,
    token,
    ...(token && (await findSignIn(token.sub))),
  };
}

it('signs a member in, with a cookie that holds only the sign-in', async () => {
  const { user } = await createOperator();
  const result = await signInAs({ email: user.email.toUpperCase() });
  expect(result).toMatchObject({
    location: `${site}/invoices`,
    user: { id: user.id },
    signIn: { method: 'oidc', awaitsCode: false },
  });
  expect(Object.keys(result.token).sort()).toEqual(['exp', 'iat', 'jti', 'sub']);
  expect(result.setCookie).toMatch(/^__Host-.*HttpOnly; Secure; SameSite=Lax/);
});

it('lets an invited newcomer join', async () => {
  const owner = await createOperator();
  const email = uniqueEmail('noor');
  await owner.run(createInvitation, { email, role: 'finance' });
  await signInAs({ email, name: 'Noor Haddad' });
  expect((await owner.run(listMembers)).data[0]).toMatchObject({
    email,
    name: 'Noor Haddad',
    role: 'finance',
  });
});

it('refuses a stranger, an unverified address and a removed member', async () => {
  const owner = await createOperator();
  const leaver = await createMember(owner.live, { role: 'viewer' });
  await owner.run(removeMember, { id: (await owner.run(listMembers)).data[0].id });

  for (const person of [
    { email: uniqueEmail('stranger') },
    { email: owner.user.email, email_verified: false },
    { email: owner.user.email, email_verified: undefined },
    { email: leaver.user.email },
  ]) {
    expect(await signInAs(person)).toMatchObject({
      location: `${site}/sign-in?error=AccessDenied`,
      token: null,
    });
  }
});

it('refuses a return to a browser that did not set out', async () => {
  const { user } = await createOperator();
  expect((await signInAs({ email: user.email }, { keepCookies: false })).token).toBeNull();
});

it('still asks for the two-step code', async () => {
  const { user } = await createOperator();
  await changeUser(getDatabase(), user.id, { twoStepEnabledAt: new Date() });
  expect((await signInAs({ email: user.email })).signIn.awaitsCode).toBe(true);
});
