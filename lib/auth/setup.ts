import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { getDatabase, type Transaction } from '@/db/client';
import { oneTimeLinks, users } from '@/db/schema/auth';
import { type Environment, environments, organizations } from '@/db/schema/environments';
import { sellers } from '@/db/schema/sellers';
import { appUrl } from '@/lib/core/config';
import { nameField, referenceField } from '@/lib/core/fields';
import { parseInput } from '@/lib/operation/parse-input';
import { auditAccountEvent } from './account-audit';
import { BOOTSTRAP_NAME } from './bootstrap';
import { createOrganizationWithSandbox } from './environments';
import { isLinkOpen, issueLinkToken, linkExpired, spendLink } from './one-time-links';
import { hashPassword, newPasswordField } from './passwords';
import { accountEmailField, addMember, createUser, personNameField } from './users';

const setupInput = z.object({
  token: referenceField,
  name: personNameField,
  email: accountEmailField,
  password: newPasswordField,
  company: nameField,
  demo: z.boolean().default(false),
});

export async function isSetUp(): Promise<boolean> {
  const found = await getDatabase().select({ id: users.id }).from(users).limit(1);
  return found.length > 0;
}

/** The link that start-up prints, so that only someone who can read the server's output can claim it. */
export async function createSetupLink(): Promise<string | null> {
  if (await isSetUp()) return null;
  return appUrl(`/setup?token=${await issueLinkToken('setup')}`);
}

/** The sandbox that BOOTSTRAP_SECRET_KEY made, now under the company's name. */
async function adoptBootstrap(db: Transaction, company: string): Promise<Environment | undefined> {
  const [sandbox] = await db
    .select()
    .from(environments)
    .where(eq(environments.mode, 'sandbox'))
    .orderBy(environments.id)
    .limit(1);
  if (!sandbox) return undefined;
  await db.update(organizations).set({ name: company }).where(eq(organizations.id, sandbox.organizationId));
  await db.update(sellers).set({ name: company }).where(eq(sellers.name, BOOTSTRAP_NAME));
  return sandbox;
}

/** Makes the installation's first owner. */
export async function completeSetup(rawInput: unknown): Promise<z.output<typeof setupInput>> {
  const input = parseInput(setupInput, rawInput);
  const { token, name, email, company } = input;
  if (!(await isLinkOpen('setup', token))) throw linkExpired();
  const passwordHash = await hashPassword(input.password);

  await getDatabase().transaction(async (db) => {
    // Each process prints a link of its own, and only one of them may win.
    await db.execute(sql`lock table ${users} in exclusive mode`);
    if ((await db.$count(users)) > 0) throw linkExpired();
    await spendLink(db, 'setup', token);
    await db.delete(oneTimeLinks).where(eq(oneTimeLinks.purpose, 'setup'));

    const sandbox = (await adoptBootstrap(db, company)) ?? (await createOrganizationWithSandbox(db, company));
    const owner = await createUser(db, { name, email, passwordHash, lastEnvironmentId: sandbox.id });
    await addMember(db, { organizationId: sandbox.organizationId, userId: owner.id, role: 'owner' });
    await auditAccountEvent(db, owner, 'installation.set_up', { company });
  });
  return input;
}
