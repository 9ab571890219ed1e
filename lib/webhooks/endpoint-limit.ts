import { webhookEndpoints } from '@/db/schema/webhooks';
import { AppError } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';

const MAX_ENDPOINTS = 20;

export async function assertRoomForEndpoint(ctx: Context): Promise<void> {
  if ((await ctx.db.$count(webhookEndpoints, visible(ctx, webhookEndpoints))) < MAX_ENDPOINTS) return;
  const message = `An environment holds up to ${MAX_ENDPOINTS} webhook endpoints.`;
  throw new AppError('limit_reached', message, { fix: 'Delete one first.' });
}
