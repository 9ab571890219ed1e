import { cookies } from 'next/headers';
import { notFound, redirect } from 'next/navigation';
import { cache } from 'react';
import { isAppError } from '@/lib/core/errors';
import { execute } from '@/lib/operation/execute';
import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';
import { getAccount } from '@/lib/portal/account-operations';
import { findPass, type PassHolder } from '@/lib/portal/visits';

/** Its path is one customer's portal, so two customers in two tabs do not displace each other. */
export const VISIT_COOKIE = 'billwright.portal';

export function signInPath({ caller }: PassHolder): string {
  return `/portal/sign-in/${caller.environment.id}`;
}

export async function findVisit(customerId: string): Promise<PassHolder | null> {
  const token = (await cookies()).get(VISIT_COOKIE)?.value;
  const visit = token ? await findPass('visit', token) : null;
  return visit?.pass.customerId === customerId ? visit : null;
}

export const requireVisit = cache(async (customerId: string): Promise<PassHolder> => {
  const visit = await findVisit(customerId);
  if (!visit) redirect('/portal/signed-out');
  if (visit.expired) redirect(`${signInPath(visit)}?expired=1`);
  return visit;
});

/** Runs a read operation as the portal's visitor, for a server component. */
export async function portalQuery<Op extends Operation>(
  customerId: string,
  operation: Op,
  input: InputOf<Op>,
): Promise<OutputOf<Op>> {
  const { caller } = await requireVisit(customerId);
  return execute(operation, caller, input).catch((error: unknown) => {
    if (isAppError(error) && (error.code === 'not_found' || error.code === 'invalid_request')) notFound();
    throw error;
  });
}

export const loadAccount = cache((customerId: string) => portalQuery(customerId, getAccount, {}));
