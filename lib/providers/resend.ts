import { HOUR_MS, wallClock } from '@/lib/core/time';
import { isProviderRefusal } from './refusal';
import type { ChargeRequest, Manifest, Money, PaymentState } from './types';

export function declined({ amount, currency }: Money, code: string, message: string): PaymentState {
  return { status: 'failed', reference: null, amount, currency, failure: { code, message } };
}

/**
 * The look-up for a provider that cannot be searched. While it remembers the key, the same request either replays
 * the first outcome or makes the charge that never arrived. In the window's last hour that is no longer trusted.
 */
export async function findByResending(
  { idempotency_hours: hours }: Manifest,
  request: ChargeRequest,
  charge: (request: ChargeRequest) => Promise<PaymentState>,
): Promise<PaymentState | 'unknown'> {
  const age = wallClock().getTime() - request.startedAt.getTime();
  if (hours === null || age > (hours - 1) * HOUR_MS) return 'unknown';
  try {
    return await charge(request);
  } catch (error) {
    // A refusal of the second request says nothing sure about the first.
    if (isProviderRefusal(error) && error.kind === 'request') return 'unknown';
    throw error;
  }
}
