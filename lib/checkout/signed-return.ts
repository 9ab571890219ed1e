import { createHmac } from 'node:crypto';
import { type CheckoutSession, checkoutSecrets } from '@/db/schema/checkout';
import { decrypt, encrypt, randomToken } from '@/lib/core/crypto';
import { SECOND_MS, wallClock } from '@/lib/core/time';
import type { Context, TransactionContext, WorkflowContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { sessionUrl } from './schemas';

function newSecret(ctx: Context): typeof checkoutSecrets.$inferInsert {
  return {
    environmentId: ctx.environment.id,
    secret: encrypt(`rtsec_${randomToken()}`),
    createdAt: wallClock(),
  };
}

/** The environment's secret, which is made when it is first wanted. */
export async function readReturnSecret(ctx: WorkflowContext): Promise<string> {
  const [stored] = await ctx.db.select().from(checkoutSecrets).where(visible(ctx, checkoutSecrets));
  if (stored) return decrypt(stored.secret);
  await ctx.db.insert(checkoutSecrets).values(newSecret(ctx)).onConflictDoNothing();
  return readReturnSecret(ctx);
}

export async function rotateReturnSecret(ctx: TransactionContext): Promise<string> {
  const values = newSecret(ctx);
  await ctx.db
    .insert(checkoutSecrets)
    .values(values)
    .onConflictDoUpdate({ target: checkoutSecrets.environmentId, set: values });
  return decrypt(values.secret);
}

/** Sorting and re-encoding the query lets the signature survive a proxy or framework that does either. */
function signedText(address: URL): string {
  const query = new URLSearchParams(address.searchParams);
  query.sort();
  return `${address.origin}${address.pathname}?${query}`;
}

/** The operator's address with the session, the mode and the time added, and a signature over all of it. */
async function signReturn(
  ctx: WorkflowContext,
  session: CheckoutSession,
  successUrl: string,
): Promise<string> {
  const address = new URL(successUrl);
  const { searchParams: query } = address;
  query.delete('checkout_signature');
  query.set('checkout_session', session.id);
  query.set('checkout_status', session.status);
  query.set('checkout_mode', ctx.environment.mode);
  query.set('checkout_time', String(Math.floor(wallClock().getTime() / SECOND_MS)));
  const signature = createHmac('sha256', await readReturnSecret(ctx)).update(signedText(address));
  query.set('checkout_signature', signature.digest('hex'));
  return address.href;
}

/** Where a buyer goes once the provider has been asked. Our own pages need no signature. */
export async function addressAfter(ctx: WorkflowContext, session: CheckoutSession): Promise<string> {
  const { status, successUrl, source } = session;
  if (status !== 'succeeded' || !successUrl) return sessionUrl(session);
  return source === 'portal' || source === 'invoice_page' ? successUrl : signReturn(ctx, session, successUrl);
}
