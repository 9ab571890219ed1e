// What anyone can reach without a secret key is counted in Postgres, across every process.
import { countAttempt } from '@/lib/auth/attempts';
import { networkOf } from '@/lib/auth/client';
import type { Caller } from '@/lib/operation/context';

// Both in a quarter of an hour.
export const MAX_CHECKOUTS_FROM_ONE_NETWORK = 300;
export const MAX_CODES_FROM_ONE_CUSTOMER = 20;

export function countCheckout({ environment }: Caller, address: string | null): Promise<void> {
  const key = `checkout:${environment.id}:${networkOf(address)}`;
  return countAttempt([{ key, max: MAX_CHECKOUTS_FROM_ONE_NETWORK }]);
}

/** Keeps a portal's visitor from finding promotion codes by trying them all. */
export async function countCodeTry({ actor }: Caller, input: unknown): Promise<void> {
  const namesCode = typeof input === 'object' && input !== null && 'promotion_code' in input;
  if (actor.type !== 'contact' || !namesCode) return;
  await countAttempt([{ key: `promotion_code:${actor.customerId}`, max: MAX_CODES_FROM_ONE_CUSTOMER }]);
}
