import { type WebhookEndpoint, webhookEndpoints } from '@/db/schema/webhooks';
import { DAY_MS, wallClock } from '@/lib/core/time';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { updateRow } from '@/lib/operation/rows';
import { endpointDisabled } from './events';
import { abandonDeliveries } from './queue';
import { presentEndpoint } from './schemas';

const GONE = 410;
// Both must be reached: neither a burst in a short outage nor two failures days apart is enough.
const FAILING_FOR_MS = 3 * DAY_MS;
const FAILURES_IN_A_ROW = 10;

async function disable(ctx: TransactionContext, id: string, reason: 'failing' | 'gone'): Promise<void> {
  const endpoint = await updateRow(ctx, webhookEndpoints, id, { disabledReason: reason });
  await abandonDeliveries(ctx, id);
  await emit(ctx, endpointDisabled, presentEndpoint(endpoint), null);
}

/** Counts an attempt for or against a locked endpoint. */
export async function trackHealth(
  ctx: TransactionContext,
  endpoint: WebhookEndpoint,
  succeeded: boolean,
  responseStatus: number | null,
): Promise<void> {
  if (endpoint.disabledReason || (succeeded && !endpoint.failingSince)) return;
  if (succeeded) {
    await updateRow(ctx, webhookEndpoints, endpoint.id, { failingSince: null, failuresInARow: 0 });
    return;
  }
  const failingSince = endpoint.failingSince ?? wallClock();
  const failuresInARow = endpoint.failuresInARow + 1;
  await updateRow(ctx, webhookEndpoints, endpoint.id, { failingSince, failuresInARow });

  const failingForMs = wallClock().getTime() - failingSince.getTime();
  if (responseStatus === GONE) await disable(ctx, endpoint.id, 'gone');
  else if (failingForMs >= FAILING_FOR_MS && failuresInARow >= FAILURES_IN_A_ROW)
    await disable(ctx, endpoint.id, 'failing');
}
