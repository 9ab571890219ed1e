import { eq } from 'drizzle-orm';
import { environments } from '@/db/schema/environments';
import type { Context } from '@/lib/operation/context';
import { settingsFromEnvironment } from '@/lib/providers/environment-settings';
import type { Manifest } from '@/lib/providers/types';

async function isFirstOrganization(ctx: Context): Promise<boolean> {
  const [first] = await ctx.db
    .select({ organizationId: environments.organizationId })
    .from(environments)
    .where(eq(environments.mode, 'live'))
    .orderBy(environments.createdAt, environments.id)
    .limit(1);
  return first?.organizationId === ctx.environment.organizationId;
}

/** The server's variables serve its first organisation only: a later one must not get that merchant account. */
export async function settingsFromVariables(
  ctx: Context,
  manifest: Manifest,
): Promise<Record<string, string> | null> {
  const settings = settingsFromEnvironment(manifest, ctx.environment.mode);
  return settings && (await isFirstOrganization(ctx)) ? settings : null;
}
