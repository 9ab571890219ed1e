import Stripe from 'stripe';
import { SECOND_MS } from '@/lib/core/time';
import { apiUrl } from '../api-url';
import { ProviderRefusal } from '../refusal';
import { requireKeyForMode } from '../settings';
import type { Connection } from '../types';

export function toEpoch(instant: Date): number {
  return Math.floor(instant.getTime() / SECOND_MS);
}

export function idOf(object: string | { id: string } | null | undefined): string | undefined {
  return typeof object === 'string' ? object : object?.id;
}

/** The SDK takes any JSON without an `error` for a success, even a proxy's 502. */
async function fetchStrictly(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request);
  if (response.ok) return response;
  const text = await response.text();
  if (!text.includes('"error"')) throw new Error(`Stripe answered ${response.status}.`);
  return new Response(text, response);
}

export function openStripe(connection: Connection): Stripe {
  const url = new URL(apiUrl('stripe', 'https://api.stripe.com'));
  const isPlain = url.protocol === 'http:';
  return new Stripe(requireKeyForMode(connection, 'secret_key'), {
    host: url.hostname,
    port: url.port || (isPlain ? 80 : 443),
    protocol: isPlain ? 'http' : 'https',
    httpClient: Stripe.createFetchHttpClient(fetchStrictly),
    // The engine asks again itself, after looking the payment up.
    maxNetworkRetries: 0,
    timeout: 30 * SECOND_MS,
    telemetry: false,
  });
}

/** The SDK's errors carry the whole exchange, and may quote a key, so none is passed on as it is. */
export function fromStripeError(error: unknown): unknown {
  if (!(error instanceof Stripe.errors.StripeError)) return error;
  const { statusCode: status, rawType, message } = error;
  if (status === 401) return new ProviderRefusal('credentials', 'Stripe does not accept the secret key.');
  if (status === 403)
    return new ProviderRefusal('credentials', 'The Stripe key lacks a permission for this.');
  const isDefinite = [400, 402, 404].includes(status ?? 0) && rawType !== 'idempotency_error';
  return isDefinite
    ? new ProviderRefusal('request', message)
    : new Error(`Stripe gave no outcome: ${message}`);
}
