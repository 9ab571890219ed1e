import { eq } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { programSchemaVersion, readSchemaVersion } from '@/db/migrate';
import { environments, organizations } from '@/db/schema/environments';
import { packagePath } from '@/lib/core/package-path';
import { SYSTEM_ACTOR } from '@/lib/operation/context';
import { execute } from '@/lib/operation/execute';
import { verifyBooks } from '@/lib/worker/operations';

/** Prints a line for each environment, and throws if any has a problem. It changes nothing. */
export async function verifyAllBooks({ live }: { live?: boolean }): Promise<void> {
  const db = getDatabase();
  if ((await readSchemaVersion(db.$client)) !== programSchemaVersion(packagePath())) {
    throw new Error("The database's schema is not this version's: run `billwright migrate` first.");
  }
  const rows = await db
    .select({ environment: environments, organization: organizations.name })
    .from(environments)
    .innerJoin(organizations, eq(organizations.id, environments.organizationId))
    .where(live ? eq(environments.mode, 'live') : undefined)
    .orderBy(environments.id);

  let failed = 0;
  for (const { environment, organization } of rows) {
    const { ok, problems } = await execute(verifyBooks, { environment, actor: SYSTEM_ACTOR }, {});
    console.log(`${ok ? 'ok    ' : 'FAILED'} ${organization} / ${environment.name} (${environment.id})`);
    for (const problem of problems) console.log(`         ${problem}`);
    if (!ok) failed += 1;
  }
  if (failed > 0) throw new Error(`The books do not verify in ${failed} of ${rows.length} environments.`);
  console.log('The books verify.');
}
