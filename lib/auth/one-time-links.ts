import { and, eq, gt, type SQL } from 'drizzle-orm';
import { getDatabase, type Transaction } from '@/db/client';
import { oneTimeLinks } from '@/db/schema/auth';
import { randomToken, sha256 } from '@/lib/core/crypto';
import { AppError } from '@/lib/core/errors';
import { addMilliseconds, DAY_MS, HOUR_MS, wallClock } from '@/lib/core/time';

type Link = typeof oneTimeLinks.$inferSelect;
type Purpose = Link['purpose'];

const LIFETIME_MS: Record<Purpose, number> = { setup: 7 * DAY_MS, password_reset: HOUR_MS };

export async function issueLinkToken(purpose: Purpose, userId?: string): Promise<string> {
  const token = randomToken();
  const expiresAt = addMilliseconds(wallClock(), LIFETIME_MS[purpose]);
  await getDatabase()
    .insert(oneTimeLinks)
    .values({ tokenHash: sha256(token), purpose, userId, expiresAt });
  return token;
}

function openLink(purpose: Purpose, token: string): SQL | undefined {
  return and(
    eq(oneTimeLinks.tokenHash, sha256(token)),
    eq(oneTimeLinks.purpose, purpose),
    gt(oneTimeLinks.expiresAt, wallClock()),
  );
}

export async function isLinkOpen(purpose: Purpose, token: string): Promise<boolean> {
  return (await getDatabase().$count(oneTimeLinks, openLink(purpose, token))) > 0;
}

export const linkExpired = (): AppError =>
  new AppError('link_expired', 'This link has expired or was already used.');

export async function spendLink(db: Transaction, purpose: Purpose, token: string): Promise<Link> {
  const [link] = await db.delete(oneTimeLinks).where(openLink(purpose, token)).returning();
  if (!link) throw linkExpired();
  return link;
}
