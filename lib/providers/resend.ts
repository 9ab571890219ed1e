import { HOUR_MS, wallClock } from '@/lib/core/time';
import { isProviderRefusal } from './refusal';
import type { ChargeRequest, ChargeSearch, Manifest, Money, PaymentState } from './types';

export function declined({ amount, currency }: Money, code: string, message: string): PaymentState {
  return { status: 'failed', reference: null, amount, currency, failure: { code, message } };
}

/** In the last hour of a provider's window, it is no longer trusted to remember a key. */
export function isKeyRemembered({ idempotency_hours: hours }: Manifest, startedAt: Date): boolean {
  return hours !== null && wallClock().getTime() - startedAt.getTime() < (hours - 1) * HOUR_MS;
}

/**
 * The look-up for a provider that cannot be searched. While it remembers the key, the same request either replays
 * the first outcome or makes the charge that never arrived.
 */
export async function findByResending(
  manifest: Manifest,
  request: ChargeSearch,
  charge: (request: ChargeRequest) => Promise<PaymentState>,
): Promise<PaymentState | 'unknown'> {
  if (request.lookOnly || !isKeyRemembered(manifest, request.startedAt)) return 'unknown';
  try {
    return await charge(request);
  } catch (error) {
    // A refusal of the second request says nothing sure about the first.
    if (isProviderRefusal(error) && error.kind === 'request') return 'unknown';
    throw error;
  }
}
