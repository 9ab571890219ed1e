import { createHmac } from 'node:crypto';
import { and, eq, isNull } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { customers } from '@/db/schema/customers';
import { environments } from '@/db/schema/environments';
import { type SharedLink, sharedLinks, sharedVisits } from '@/db/schema/sharing';
import { countAttempt } from '@/lib/auth/attempts';
import { type Client, networkOf } from '@/lib/auth/client';
import { deriveKey, sha256 } from '@/lib/core/crypto';
import { AppError } from '@/lib/core/errors';
import type { Permission } from '@/lib/core/permissions';
import type { SharedSwitch } from '@/lib/core/sharing';
import { MINUTE_MS, wallClock } from '@/lib/core/time';
import type { Caller, Context } from '@/lib/operation/context';
import { requireRow } from '@/lib/operation/rows';

// Both in a quarter of an hour.
export const MAX_REQUESTS_PER_LINK = 600;
export const MAX_WRONG_TOKENS_PER_NETWORK = 30;
const VISIT_MS = 30 * MINUTE_MS;

export function statusOf(link: SharedLink): 'active' | 'expired' | 'revoked' {
  if (link.revokedAt) return 'revoked';
  return link.expiresAt <= wallClock() ? 'expired' : 'active';
}

function assertActive(link: SharedLink): void {
  const status = statusOf(link);
  if (status === 'revoked') throw new AppError('link_revoked', 'This link has been revoked.');
  if (status === 'expired') throw new AppError('link_expired', 'This link has expired.');
}

/** Whoever holds a link's token. It is looked up on every request, so revoking takes effect at once. */
export async function admitVisitor(token: string, client: Client): Promise<Caller & { locale: string }> {
  const { environmentId, customerId, tokenHash } = sharedLinks;
  const [found] = await getDatabase()
    .select({ link: sharedLinks, environment: environments, customerLocale: customers.locale })
    .from(sharedLinks)
    .innerJoin(environments, eq(environments.id, environmentId))
    .innerJoin(customers, and(eq(customers.environmentId, environmentId), eq(customers.id, customerId)))
    .where(and(eq(tokenHash, sha256(token)), isNull(customers.deletedAt)));
  if (!found) {
    await countAttempt([
      { key: `shared-guess:${networkOf(client.address)}`, max: MAX_WRONG_TOKENS_PER_NETWORK },
    ]);
    throw new AppError('not_found', 'This link is not valid.', { fix: 'Check that it was copied whole.' });
  }

  const { link, environment, customerLocale } = found;
  assertActive(link);
  await countAttempt([{ key: `shared:${link.id}`, max: MAX_REQUESTS_PER_LINK }]);
  const permissions = new Set<Permission>(['shared:read']);
  if (link.allows.length > 0) permissions.add('shared:write');
  return {
    environment,
    locale: link.locale ?? customerLocale,
    actor: { type: 'visitor', id: link.id, name: link.name, permissions, customerId: link.customerId },
  };
}

export function isOn({ shows, allows }: Pick<SharedLink, 'shows' | 'allows'>, wanted: SharedSwitch): boolean {
  return [...shows, ...allows].includes(wanted);
}

/** The visitor's link, provided that these switches are on. Every visitor's operation starts here. */
export async function requireSwitches(ctx: Context, ...needed: SharedSwitch[]): Promise<SharedLink> {
  const link = await requireRow(ctx, sharedLinks, ctx.actor.id ?? '', 'shared link');
  assertActive(link);
  const missing = needed.find((wanted) => !isOn(link, wanted));
  if (!missing) return link;
  throw new AppError('forbidden', `This link has ${missing} switched off.`, {
    fix: 'Ask its sender to switch that on.',
  });
}

/** One browser counts once in each half hour, however many pages it opens. */
export async function recordVisit({ environment, actor }: Caller, client: Client): Promise<void> {
  const slot = Math.floor(wallClock().getTime() / VISIT_MS) * VISIT_MS;
  const visitor = createHmac('sha256', deriveKey('shared-visit'))
    .update(JSON.stringify([actor.id, slot, client.address, client.userAgent]))
    .digest('base64url');
  await getDatabase()
    .insert(sharedVisits)
    .values({ environmentId: environment.id, linkId: actor.id ?? '', visitedAt: new Date(slot), visitor })
    .onConflictDoNothing();
}
