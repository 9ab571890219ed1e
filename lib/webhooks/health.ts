import { inArray } from 'drizzle-orm';
import { memberships } from '@/db/schema/auth';
import { type WebhookEndpoint, webhookEndpoints } from '@/db/schema/webhooks';
import { findMembers } from '@/lib/auth/team';
import { appUrl } from '@/lib/core/config';
import { DAY_MS, wallClock } from '@/lib/core/time';
import { queueAccountMail } from '@/lib/mail/account-mail';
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

export const DISABLED_EXPLANATIONS = {
  manual: 'Someone disabled it.',
  failing: 'Every delivery to it failed for three days.',
  gone: 'It answered 410 Gone.',
};

async function tellAdmins(ctx: TransactionContext, endpoint: WebhookEndpoint, why: string): Promise<void> {
  const content = {
    subject: `A webhook endpoint at ${new URL(endpoint.url).host} was disabled`,
    heading: 'A webhook endpoint was disabled',
    paragraphs: [why, 'Once it works again, enable it and replay the events that it missed.'],
    action: { label: 'Open the endpoint', url: appUrl(`/developers/webhooks/${endpoint.id}`) },
  };
  for (const { user } of await findMembers(ctx, inArray(memberships.role, ['owner', 'admin']))) {
    await queueAccountMail(ctx.db, { to: user.email, content });
  }
}

async function disable(ctx: TransactionContext, id: string, reason: 'failing' | 'gone'): Promise<void> {
  const endpoint = await updateRow(ctx, webhookEndpoints, id, { disabledReason: reason });
  await abandonDeliveries(ctx, id);
  await emit(ctx, endpointDisabled, presentEndpoint(endpoint), null);
  if (ctx.environment.mode === 'live') await tellAdmins(ctx, endpoint, DISABLED_EXPLANATIONS[reason]);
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
