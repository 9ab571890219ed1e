import { HonoRequest } from 'hono/request';
import { receiveProviderEvent } from '@/lib/checkout/provider-events';
import { isAppError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { findEnvironmentContext } from '@/lib/operation/environment-context';
import { readBytes } from './request-input';
import { jsonResponse } from './responses';

const MAX_BODY_BYTES = 1024 * 1024;

/** Acknowledges only what is stored. Every refusal looks alike, so that it tells a stranger nothing. */
export async function serveProviderWebhook(provider: string, request: Request): Promise<Response> {
  try {
    const body = await readBytes(new HonoRequest(request), MAX_BODY_BYTES);
    const ctx = await findEnvironmentContext(new URL(request.url).searchParams.get('environment') ?? '');
    const received = ctx !== null && (await receiveProviderEvent(ctx, provider, body, request.headers));
    return jsonResponse({ received }, received ? 200 : 400);
  } catch (err) {
    if (isAppError(err) && err.code === 'too_large') return jsonResponse({ received: false }, err.status);
    logger().error({ err }, "A provider's webhook could not be stored");
    return jsonResponse({ received: false }, 503);
  }
}
