import { sql } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { organizations } from '@/db/schema/environments';
import { createApiKey } from './api-keys';
import { createOrganizationWithSandbox } from './environments';

export const BOOTSTRAP_NAME = 'My company';

/** On an empty database, creates an organisation and a sandbox that `token` opens. */
export async function bootstrapWithKey(token: string): Promise<void> {
  await getDatabase().transaction(async (db) => {
    // Several processes may start at once.
    await db.execute(sql`lock table ${organizations} in exclusive mode`);
    if ((await db.$count(organizations)) > 0) return;
    const sandbox = await createOrganizationWithSandbox(db, BOOTSTRAP_NAME);
    await createApiKey(db, sandbox, { name: 'Bootstrap key', kind: 'secret' }, token);
  });
}
