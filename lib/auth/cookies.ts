import { appUrl, config } from '@/lib/core/config';
import { deriveKey } from '@/lib/core/crypto';
import { SECOND_MS } from '@/lib/core/time';
import { SIGN_IN_LIFETIME_MS } from './sign-ins';

interface Cookie {
  name: string;
  options: { httpOnly: true; sameSite: 'lax'; path: '/'; secure: boolean; maxAge: number };
}

function cookie(name: string): Cookie {
  const secure = appUrl().startsWith('https:');
  return {
    // The prefix stops a neighbouring subdomain from planting the cookie.
    name: `${secure ? '__Host-' : ''}billwright.${name}`,
    options: { httpOnly: true, sameSite: 'lax', path: '/', secure, maxAge: SIGN_IN_LIFETIME_MS / SECOND_MS },
  };
}

export const signInCookie = (): Cookie => cookie('sign-in');
export const environmentCookie = (): Cookie => cookie('environment');

/** The first seals new cookies. The previous one keeps people signed in while the secret is rotated. */
export function cookieSecrets(): string[] {
  const { APP_SECRET, APP_SECRET_PREVIOUS } = config();
  const secrets = APP_SECRET_PREVIOUS ? [APP_SECRET, APP_SECRET_PREVIOUS] : [APP_SECRET];
  return secrets.map((secret) => deriveKey('sign-in', secret).toString('hex'));
}
