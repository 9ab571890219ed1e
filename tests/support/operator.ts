import { encode } from 'next-auth/jwt';
import { getDatabase } from '@/db/client';
import { createApiKey } from '@/lib/auth/api-keys';
import { cookieSecrets, environmentCookie, signInCookie } from '@/lib/auth/cookies';
import { createEnvironment, createOrganization } from '@/lib/auth/environments';
import { loadMemberSession } from '@/lib/auth/member-session';
import { hashPassword } from '@/lib/auth/passwords';
import { startSignIn } from '@/lib/auth/sign-ins';
import { addMember, createUser } from '@/lib/auth/users';
import { appUrl } from '@/lib/core/config';
import { randomToken } from '@/lib/core/crypto';
import { execute } from '@/lib/operation/execute';
import { ApiClient, at } from './api-client';

export const uniqueEmail = (name) => `${name}.${randomToken().slice(0, 8)}@example.com`;

/** A new, signed-in member of the organisation that `environment` belongs to. */
export async function createMember(environment, options = {}) {
  const { role = 'owner', name = 'Robin Vale', password = null, baseURL = appUrl() } = options;
  const passwordHash = password && (await hashPassword(password));
  const { user, signInId } = await getDatabase().transaction(async (db) => {
    const email = uniqueEmail(name.split(' ')[0].toLowerCase());
    const user = await createUser(db, { name, email, passwordHash, lastEnvironmentId: environment.id });
    await addMember(db, { organizationId: environment.organizationId, userId: user.id, role });
    return { user, signInId: await startSignIn(db, user, 'password', { address: null, userAgent: null }) };
  });
  const salt = signInCookie().name;
  const sealed = await encode({ token: { sub: signInId }, secret: cookieSecrets(), salt });

  return {
    user,
    signInId,
    /** For a browser context's `addCookies`. */
    cookies: [
      { name: salt, value: sealed, url: baseURL },
      { name: environmentCookie().name, value: environment.id, url: baseURL },
    ],
    /** Runs an operation as this member, in this process. */
    async run(operation, input = {}) {
      const { caller } = await loadMemberSession(user, [environment.id]);
      return execute(operation, caller, input);
    },
  };
}

/** A new organisation, a sandbox whose clock stands at `now` (null: real time), and a member signed in there. */
export async function createOperator(options = {}) {
  const {
    now = '2025-04-01',
    company = 'Northwind Software',
    mode = 'sandbox',
    baseURL = appUrl(),
  } = options;
  const { live, sandbox, environment, token } = await getDatabase().transaction(async (db) => {
    const live = await createOrganization(db, company);
    const sandbox = await createEnvironment(db, {
      organizationId: live.organizationId,
      name: 'Sandbox',
      mode: 'sandbox',
      clock: now ? new Date(at(now)) : undefined,
      sellerName: company,
    });
    const environment = mode === 'live' ? live : sandbox;
    const { token } = await createApiKey(db, environment, { name: 'Test key', kind: 'secret' });
    return { live, sandbox, environment, token };
  });
  const api = new ApiClient(token, (path, init) => fetch(new URL(path, baseURL), init));
  return { ...(await createMember(environment, options)), live, sandbox, environment, api };
}
