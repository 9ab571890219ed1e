// next-auth runs the exchange and seals the cookie. Who may come in is decided in the files that this calls.
import NextAuth, { CredentialsSignin, type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { headers } from 'next/headers';
import { appUrl, config } from '@/lib/core/config';
import { isAppError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { describeClient } from './client';
import { cookieSecrets, signInCookie } from './cookies';
import { findOidcAccess, isOidcConfigured, signInWithOidc } from './oidc-sign-in';
import { signInWithPassword } from './password-sign-in';
import { safePath } from './safe-path';

type Provider = NextAuthConfig['providers'][number];

const passwordProvider = Credentials({
  id: 'password',
  async authorize(credentials, request) {
    try {
      return { id: await signInWithPassword(credentials, describeClient(request.headers)) };
    } catch (error) {
      // Only its own kind of error passes through next-auth unwrapped.
      throw isAppError(error) ? Object.assign(new CredentialsSignin(), { refusal: error }) : error;
    }
  },
});

function oidcProvider(): Provider {
  const { OIDC_NAME, OIDC_ISSUER, OIDC_CLIENT_ID, OIDC_CLIENT_SECRET } = config();
  return {
    id: 'oidc',
    type: 'oidc',
    name: OIDC_NAME,
    issuer: OIDC_ISSUER,
    clientId: OIDC_CLIENT_ID,
    clientSecret: OIDC_CLIENT_SECRET,
    checks: ['pkce', 'state', 'nonce'],
    // Asks the issuer for the claims, since not all of them put the address in the ID token.
    idToken: false,
    authorization: { params: { redirect_uri: appUrl('/api/auth/callback/oidc') } },
  };
}

/** By APP_URL, since behind a proxy the request that sets out and the one that returns name different origins. */
function onThisSite(address: string): string {
  const { origin } = new URL(appUrl());
  return origin + safePath(address.startsWith(origin) ? address.slice(origin.length) : address);
}

function settings(): NextAuthConfig {
  const cookie = signInCookie();
  return {
    trustHost: true,
    secret: cookieSecrets(),
    useSecureCookies: cookie.options.secure,
    cookies: { sessionToken: cookie },
    session: { strategy: 'jwt', maxAge: cookie.options.maxAge },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    providers: isOidcConfigured() ? [passwordProvider, oidcProvider()] : [passwordProvider],
    callbacks: {
      redirect: ({ url }) => onThisSite(url),
      signIn: async ({ account, profile }) =>
        account?.type !== 'oidc' || (await findOidcAccess(profile)) !== null,
      // The token carries the id of a sign-in, and nothing else.
      async jwt({ token, account, profile }) {
        if (account?.type !== 'oidc') return { sub: token.sub };
        const access = await findOidcAccess(profile);
        return access && { sub: await signInWithOidc(access, describeClient(await headers())) };
      },
    },
    logger: {
      error(error) {
        if (error instanceof CredentialsSignin) return;
        const cause: unknown = Reflect.get(Object(error.cause), 'err');
        logger().warn({ err: cause ?? error }, 'A sign-in did not complete');
      },
    },
  };
}

export const { handlers, signIn } = NextAuth(settings);

/** Signs this browser in, or throws the reason why not. Server actions only. */
export async function signInBrowser(email: unknown, password: unknown): Promise<void> {
  try {
    await signIn('password', {
      email: email ?? '',
      password: password ?? '',
      redirect: false,
      redirectTo: '/',
    });
  } catch (error) {
    throw error instanceof CredentialsSignin && 'refusal' in error ? error.refusal : error;
  }
}
