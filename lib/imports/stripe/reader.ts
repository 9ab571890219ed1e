// Every call that the move makes to Stripe goes through here. None of them changes anything there.
import { setTimeout as sleep } from 'node:timers/promises';
import type Stripe from 'stripe';
import { AppError, invalidRequest, messageOf } from '@/lib/core/errors';
import { SECOND_MS } from '@/lib/core/time';
import type { WorkflowContext } from '@/lib/operation/context';
import { fromStripeError, openStripe } from '@/lib/providers/stripe/api';
import { isProviderRefusal } from '@/lib/providers/refusal';

/** Stripe allows 25 requests a second to one endpoint, and the operator's own use of it comes first. */
const PAUSE_MS = 50;
const WAITS_AFTER_429_MS = [500, 1000, 2000, 4000];

export const PAGE_SIZE = 100;

export type ReadStripe = <Result>(request: (stripe: Stripe['v1']) => Promise<Result>) => Promise<Result>;

function toRefusal(thrown: unknown): AppError {
  const error = fromStripeError(thrown);
  if (!isProviderRefusal(error)) {
    return new AppError('provider_unavailable', `Stripe did not answer: ${messageOf(error).slice(0, 200)}`);
  }
  if (error.kind === 'request')
    return invalidRequest(null, `Stripe refused: ${error.message}`, 'Look it up in Stripe.');
  return invalidRequest(
    'api_key',
    error.message,
    'Give a restricted key that can read billing, customers and payment methods.',
  );
}

export function stripeReader({ environment }: WorkflowContext, apiKey: string): ReadStripe {
  const connection = {
    environmentId: environment.id,
    mode: environment.mode,
    settings: { secret_key: apiKey },
    webhookUrl: '',
  };
  let nextAt = 0;
  return async (request) => {
    for (let tries = 0; ; tries += 1) {
      await sleep(Math.max(nextAt - performance.now(), 0));
      nextAt = performance.now() + PAUSE_MS;
      try {
        return await request(openStripe(connection).v1);
      } catch (error) {
        const wait = WAITS_AFTER_429_MS[tries];
        if ((error as { statusCode?: number }).statusCode !== 429 || wait === undefined)
          throw toRefusal(error);
        nextAt += wait;
      }
    }
  };
}

/** Follows the paging of a list that is short enough to hold. */
export async function readAll<Item extends { id: string }>(
  readPage: (paging: { limit: number; starting_after?: string }) => Promise<Stripe.ApiList<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (let hasMore = true; hasMore;) {
    const page = await readPage({ limit: PAGE_SIZE, starting_after: items.at(-1)?.id });
    items.push(...page.data);
    hasMore = page.has_more && page.data.length > 0;
  }
  return items;
}

export const fromEpoch = (seconds: number): Date => new Date(seconds * SECOND_MS);
