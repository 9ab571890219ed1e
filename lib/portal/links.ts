import { lt } from 'drizzle-orm';
import type { Database } from '@/db/client';
import { type PortalPass, portalPasses } from '@/db/schema/portal';
import { appUrl } from '@/lib/core/config';
import { randomToken, sha256 } from '@/lib/core/crypto';
import { addMilliseconds, DAY_MS, HOUR_MS, wallClock } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { newRow } from '@/lib/operation/rows';

export const LINK_LIFE_MS = HOUR_MS;

// Kept for a while, so that an old link can still offer to send a new one.
const KEEP_EXPIRED_MS = 30 * DAY_MS;

type Holder = Pick<PortalPass, 'customerId'> & Partial<Pick<PortalPass, 'contactId' | 'returnUrl'>>;

export async function issuePass(
  ctx: Context,
  kind: PortalPass['kind'],
  { customerId, contactId, returnUrl }: Holder,
  lifeMs: number,
): Promise<{ token: string; expiresAt: Date }> {
  const token = randomToken();
  const expiresAt = addMilliseconds(wallClock(), lifeMs);
  await ctx.db.insert(portalPasses).values({
    ...newRow(ctx, 'pass'),
    kind,
    customerId,
    contactId,
    returnUrl,
    expiresAt,
    tokenHash: sha256(token),
  });
  return { token, expiresAt };
}

/** It works more than once until it expires, because mail scanners open links before people do. */
export async function createPortalLink(
  ctx: Context,
  holder: Holder,
  lifeMs = LINK_LIFE_MS,
): Promise<{ url: string; expiresAt: Date }> {
  const { token, expiresAt } = await issuePass(ctx, 'link', holder, lifeMs);
  return { url: appUrl(`/portal/enter/${token}`), expiresAt };
}

export function portalPath(customerId: string): string {
  return `/portal/${encodeURIComponent(customerId)}`;
}

export async function dropExpiredPasses(db: Database): Promise<void> {
  await db
    .delete(portalPasses)
    .where(lt(portalPasses.expiresAt, addMilliseconds(wallClock(), -KEEP_EXPIRED_MS)));
}
