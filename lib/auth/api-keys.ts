import { and, eq, isNull, lt, or } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import { getDatabase, type Transaction } from '@/db/client';
import { type ApiKey, apiKeys } from '@/db/schema/api-keys';
import { type Environment, environments } from '@/db/schema/environments';
import { randomToken, sha256 } from '@/lib/core/crypto';
import { AppError } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import { type Permission, PUBLISHABLE_KEY_PERMISSIONS, secretKeyPermissions } from '@/lib/core/permissions';
import { processSingleton } from '@/lib/core/singleton';
import { addMilliseconds, MINUTE_MS, SECOND_MS, wallClock } from '@/lib/core/time';
import type { Caller } from '@/lib/operation/context';

type NewKey = Pick<
  typeof apiKeys.$inferInsert,
  'name' | 'kind' | 'permissions' | 'makerId' | 'expiresAt' | 'metadata'
>;

export async function createApiKey(
  db: Transaction,
  environment: Environment,
  values: NewKey,
  token = `${values.kind === 'secret' ? 'sk' : 'pk'}_${environment.mode === 'live' ? 'live' : 'test'}_${randomToken()}`,
): Promise<{ key: ApiKey; token: string }> {
  const [key] = await db
    .insert(apiKeys)
    .values({
      ...values,
      environmentId: environment.id,
      id: newId('key'),
      createdAt: wallClock(),
      tokenHash: sha256(token),
      preview: values.kind === 'secret' ? `${token.slice(0, 8)}…${token.slice(-4)}` : token,
    })
    .returning();
  if (!key) throw new Error('The new key was not returned.');
  return { key, token };
}

function permissionsOf(key: ApiKey, environment: Environment): ReadonlySet<Permission> {
  if (key.kind === 'publishable') return new Set(PUBLISHABLE_KEY_PERMISSIONS);
  const widest = secretKeyPermissions(environment.mode);
  return new Set(widest.filter((permission) => key.permissions?.includes(permission) ?? true));
}

/** At most one write a minute, however busy the key is. */
async function noteUse(key: ApiKey): Promise<void> {
  const now = wallClock();
  const staleBefore = addMilliseconds(now, -MINUTE_MS);
  if (key.lastUsedAt && key.lastUsedAt >= staleBefore) return;
  const isStale = or(isNull(apiKeys.lastUsedAt), lt(apiKeys.lastUsedAt, staleBefore));
  await getDatabase()
    .update(apiKeys)
    .set({ lastUsedAt: now })
    .where(and(eq(apiKeys.tokenHash, key.tokenHash), isStale));
}

export async function authenticateKey(token: string): Promise<Caller> {
  const [found] = await getDatabase()
    .select({ key: apiKeys, environment: environments })
    .from(apiKeys)
    .innerJoin(environments, eq(environments.id, apiKeys.environmentId))
    .where(eq(apiKeys.tokenHash, sha256(token)));
  if (!found) throw new AppError('unauthorized', 'This API key is not known.');

  const { key, environment } = found;
  const fix = 'Create a new key in Settings, under API keys.';
  if (key.revokedAt) throw new AppError('unauthorized', 'This API key was revoked.', { fix });
  if (key.expiresAt && key.expiresAt <= wallClock()) {
    throw new AppError('unauthorized', 'This API key has expired.', { fix });
  }
  await noteUse(key);
  const permissions = permissionsOf(key, environment);
  return {
    environment,
    actor: {
      type: 'api_key',
      id: key.id,
      makerId: key.makerId,
      name: key.name,
      permissions,
      customerId: null,
    },
  };
}

const recentCallers = (): LRUCache<string, Promise<Caller>> =>
  processSingleton('recent-callers', () => new LRUCache({ max: 10_000, ttl: SECOND_MS }));

/**
 * For the usage routes, which cannot afford a query per request. The answer may be a second old, so its
 * environment's clock, settings and revision must be read again along with the counters.
 */
export function authenticateKeyCached(token: string): Promise<Caller> {
  const cached = recentCallers().get(token);
  if (cached) return cached;
  const caller = authenticateKey(token);
  recentCallers().set(token, caller);
  return caller;
}

/** Makes a revocation immediate in this process. The others follow within a second. */
export function forgetCachedKeys(): void {
  recentCallers().clear();
}
