import { headers } from 'next/headers';
import { notFound } from 'next/navigation';
import { cache } from 'react';
import { clientAddress } from '@/lib/auth/client';
import { findPayer, findVisitor, type PayerKind } from '@/lib/checkout/payers';
import { appUrl } from '@/lib/core/config';
import { acceptedLocales, matchLocale } from '@/lib/core/i18n';
import { newId } from '@/lib/core/ids';
import type { Caller } from '@/lib/operation/context';
import { toAppError } from '@/lib/operation/execute';
import { countCheckout } from './stranger-limits';

export const requirePayer = cache(
  async (kind: PayerKind, token: string): Promise<Caller> => (await findPayer(kind, token)) ?? notFound(),
);

export const requireVisitor = cache(
  async (environmentId: string): Promise<Caller> => (await findVisitor(environmentId)) ?? notFound(),
);

/** For someone who is no customer yet: what the address asks for, or else their browser. */
export async function visitorLocale(asked?: unknown): Promise<string> {
  const accepted = acceptedLocales((await headers()).get('accept-language'));
  return matchLocale(typeof asked === 'string' ? asked : null, ...accepted);
}

/** Sends a stranger on to a new checkout, or to a page that says that there is none to be had. */
export async function sendToCheckout(
  request: Request,
  caller: Caller,
  start: () => Promise<{ url: string }>,
): Promise<Response> {
  let address: URL;
  try {
    await countCheckout(caller, clientAddress(request.headers));
    address = new URL((await start()).url);
  } catch (error) {
    address = new URL(appUrl(`/pay/unavailable?reason=${toAppError(error, newId('req')).code}`));
  }
  address.searchParams.set('locale', await visitorLocale(new URL(request.url).searchParams.get('locale')));
  return Response.redirect(address, 303);
}
