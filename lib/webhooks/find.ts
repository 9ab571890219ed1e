import { eq, inArray } from 'drizzle-orm';
import {
  webhookAttempts,
  webhookDeliveries,
  type WebhookDelivery,
  type WebhookEndpoint,
  webhookEndpoints,
} from '@/db/schema/webhooks';
import { invalidState, notFound } from '@/lib/core/errors';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, requireRow, visible } from '@/lib/operation/rows';
import { type DeliveryView, presentDelivery } from './schemas';

/** Taken before any of its deliveries is changed. Undefined once it has been deleted. */
export async function tryLockEndpoint(
  ctx: TransactionContext,
  id: string,
): Promise<WebhookEndpoint | undefined> {
  const [endpoint] = await ctx.db
    .select()
    .from(webhookEndpoints)
    .where(visible(ctx, webhookEndpoints, eq(webhookEndpoints.id, id)))
    .for('no key update');
  return endpoint;
}

export async function lockEndpoint(ctx: TransactionContext, id: string): Promise<WebhookEndpoint> {
  const endpoint = await tryLockEndpoint(ctx, id);
  if (!endpoint) throw notFound('webhook endpoint', id);
  return endpoint;
}

export async function lockEnabledEndpoint(ctx: TransactionContext, id: string): Promise<WebhookEndpoint> {
  const endpoint = await lockEndpoint(ctx, id);
  if (endpoint.disabledReason) throw invalidState('The endpoint is disabled.', 'Enable it, then replay.');
  return endpoint;
}

export async function withAttempts(ctx: Context, deliveries: WebhookDelivery[]): Promise<DeliveryView[]> {
  const ids = deliveries.map(({ id }) => id);
  const attempts = await findRows(ctx, webhookAttempts, inArray(webhookAttempts.deliveryId, ids));
  return deliveries.map((delivery) => presentDelivery(delivery, attempts));
}

export async function requireDelivery(ctx: Context, id: string): Promise<DeliveryView> {
  const delivery = await requireRow(ctx, webhookDeliveries, id, 'webhook delivery');
  return presentDelivery(delivery, await findRows(ctx, webhookAttempts, eq(webhookAttempts.deliveryId, id)));
}
