import { and, eq, isNull } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { contacts, customers } from '@/db/schema/customers';
import { environments } from '@/db/schema/environments';
import { type PortalPass, portalPasses } from '@/db/schema/portal';
import { sha256 } from '@/lib/core/crypto';
import { notFound } from '@/lib/core/errors';
import type { Permission } from '@/lib/core/permissions';
import { HOUR_MS, wallClock } from '@/lib/core/time';
import { type Caller, type Context, createContext } from '@/lib/operation/context';
import { issuePass } from './links';

const VISIT_LIFE_MS = 4 * HOUR_MS;

const PERMISSIONS: Record<'owner' | 'viewer', ReadonlySet<Permission>> = {
  owner: new Set(['portal:read', 'portal:write']),
  viewer: new Set(['portal:read']),
};

export interface PassHolder {
  caller: Caller;
  pass: PortalPass;
  locale: string;
  expired: boolean;
}

/** The contact's role is read each time, so changing or removing them takes effect at once. */
export async function findPass(kind: PortalPass['kind'], token: string): Promise<PassHolder | null> {
  const { environmentId, customerId, contactId } = portalPasses;
  const [found] = await getDatabase()
    .select({ pass: portalPasses, environment: environments, customer: customers, contact: contacts })
    .from(portalPasses)
    .innerJoin(environments, eq(environments.id, environmentId))
    .innerJoin(customers, and(eq(customers.environmentId, environmentId), eq(customers.id, customerId)))
    .leftJoin(contacts, and(eq(contacts.environmentId, environmentId), eq(contacts.id, contactId)))
    .where(
      and(
        eq(portalPasses.tokenHash, sha256(token)),
        eq(portalPasses.kind, kind),
        isNull(customers.deletedAt),
      ),
    );
  if (!found) return null;

  const { pass, environment, customer, contact } = found;
  const actor = {
    type: 'contact' as const,
    id: (contact ?? customer).id,
    name: contact ? (contact.name ?? contact.email) : customer.name,
    permissions: PERMISSIONS[contact?.role ?? 'owner'],
    customerId: customer.id,
  };
  return {
    caller: { environment, actor },
    pass,
    locale: customer.locale,
    expired: pass.expiresAt <= wallClock(),
  };
}

/** Exchanges a link for a token that stays in a cookie, out of addresses, histories and referrers. */
export async function startVisit({ caller, pass }: PassHolder): Promise<string> {
  return (await issuePass(createContext(caller), 'visit', pass, VISIT_LIFE_MS)).token;
}

export async function endVisit(token: string): Promise<void> {
  await getDatabase()
    .delete(portalPasses)
    .where(eq(portalPasses.tokenHash, sha256(token)));
}

/** The customer whose portal this is. */
export function ownCustomerId({ actor }: Context): string {
  if (!actor.customerId) throw notFound('portal', actor.name);
  return actor.customerId;
}
