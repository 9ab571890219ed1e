// Whoever holds a payment link may act on the one thing that it names, and on nothing else.
import { eq } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { checkoutSessions, payLinks } from '@/db/schema/checkout';
import { environments } from '@/db/schema/environments';
import { invoices } from '@/db/schema/invoices';
import { type Permission, PUBLISHABLE_KEY_PERMISSIONS } from '@/lib/core/permissions';
import type { Caller, Context } from '@/lib/operation/context';

const OPENED = {
  checkout: { table: checkoutSessions, token: checkoutSessions.token },
  invoice: { table: invoices, token: invoices.linkToken },
  link: { table: payLinks, token: payLinks.token },
};

export type PayerKind = keyof typeof OPENED;

const isPlainToken = (text: string): boolean => /^\w{1,100}$/.test(text);

function visitor(id: string | null, name: string, permissions: readonly Permission[]): Caller['actor'] {
  return { type: 'visitor', id, name, permissions: new Set(permissions), customerId: null };
}

export async function findPayer(kind: PayerKind, token: string): Promise<Caller | null> {
  if (!isPlainToken(token)) return null;
  const opened = OPENED[kind];
  const [found] = await getDatabase()
    .select({ id: opened.table.id, environment: environments })
    .from(opened.table)
    .innerJoin(environments, eq(environments.id, opened.table.environmentId))
    .where(eq(opened.token, token));
  return found
    ? { environment: found.environment, actor: visitor(found.id, 'The payer', ['pay:write']) }
    : null;
}

/** Anyone at all, at an environment's pricing page. They can do what a publishable key can. */
export async function findVisitor(environmentId: string): Promise<Caller | null> {
  if (!isPlainToken(environmentId)) return null;
  const [environment] = await getDatabase()
    .select()
    .from(environments)
    .where(eq(environments.id, environmentId));
  return environment ? { environment, actor: visitor(null, 'A visitor', PUBLISHABLE_KEY_PERMISSIONS) } : null;
}

/** The id of the checkout, invoice or pay link that the payer's link opens. */
export function openedId({ actor }: Context): string {
  return actor.id ?? '';
}
