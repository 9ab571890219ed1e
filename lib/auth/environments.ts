import type { Transaction } from '@/db/client';
import { type Environment, environments, organizations } from '@/db/schema/environments';
import { sellers } from '@/db/schema/sellers';
import { newId } from '@/lib/core/ids';
import { wallClock } from '@/lib/core/time';

interface NewEnvironment extends Pick<Environment, 'organizationId' | 'name' | 'mode'> {
  clock?: Date;
  metadata?: Environment['metadata'];
  sellerName: string;
}

export async function createEnvironment(
  db: Transaction,
  { sellerName, ...values }: NewEnvironment,
): Promise<Environment> {
  const createdAt = wallClock();
  const [environment] = await db
    .insert(environments)
    .values({ ...values, id: newId('env'), createdAt })
    .returning();
  if (!environment) throw new Error('The new environment was not returned.');
  await db.insert(sellers).values({
    environmentId: environment.id,
    id: newId('sel'),
    createdAt,
    name: sellerName,
    isDefault: true,
  });
  return environment;
}

/** A new organisation. Returns its live environment. */
export async function createOrganization(db: Transaction, name: string): Promise<Environment> {
  const organizationId = newId('org');
  await db.insert(organizations).values({ id: organizationId, name, createdAt: wallClock() });
  return createEnvironment(db, { organizationId, name: 'Live', mode: 'live', sellerName: name });
}

/** A new organisation with a sandbox to start in. Returns the sandbox. */
export async function createOrganizationWithSandbox(db: Transaction, name: string): Promise<Environment> {
  const { organizationId } = await createOrganization(db, name);
  return createEnvironment(db, { organizationId, name: 'Sandbox', mode: 'sandbox', sellerName: name });
}
