// The steps that a buyer takes at a checkout.
import { z } from 'zod';
import { type CheckoutSession, checkoutSessions } from '@/db/schema/checkout';
import { countAttempt } from '@/lib/auth/attempts';
import { announceTransfer } from '@/lib/collection/transfers';
import { AppError, invalidState } from '@/lib/core/errors';
import { requireInvoice } from '@/lib/invoices/find';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { updateRow } from '@/lib/operation/rows';
import { openAttempt } from './attempts';
import { closeIfSettled, undoOrder } from './close';
import { withdrawAttempts } from './expire';
import { attemptsOf, lockSession, requireSession } from './find';
import { type orderInput, placeOrder } from './order';
import { presentationSchema } from './payer-views';
import { sessionUrl, statusOf } from './schemas';
import { trySyncAttempt } from './sync';

const MAX_QUESTIONS = 300;

export const nextPageSchema = z.object({ url: z.string().describe('Where the buyer goes next.') });

async function lockLiveSession(ctx: TransactionContext, id: string): Promise<CheckoutSession> {
  const session = await closeIfSettled(ctx, await lockSession(ctx, id));
  const status = statusOf(ctx, session);
  if (status === 'open' || status === 'succeeded') return session;
  throw new AppError('link_expired', 'This checkout has expired.');
}

/** Places the order unless it stands already, and answers with the page on which to pay for it. */
export async function orderAndPay(
  ctx: WorkflowContext,
  id: string,
  order: z.output<typeof orderInput>,
): Promise<string> {
  const { method } = order;
  const session = await inTransaction(ctx, async (tx) => {
    const live = await lockLiveSession(tx, id);
    const ordered = live.status === 'open' && !live.orderedAt ? await placeOrder(tx, live, order) : live;
    if (method !== 'online' && ordered.status === 'open' && ordered.invoiceId) {
      await announceTransfer(tx, await requireInvoice(tx, ordered.invoiceId), method);
    }
    return ordered;
  });
  const result = `${sessionUrl(session)}/result`;
  if (method !== 'online' && session.invoiceId) {
    await withdrawAttempts(ctx, id);
    return result;
  }
  const presentation = presentationSchema.nullish().parse((await openAttempt(ctx, id))?.presentation);
  return presentation?.style === 'redirect' ? presentation.url : result;
}

/** Takes back an unpaid order, so that its buyer can change it. */
export async function reopenOrder(ctx: WorkflowContext, id: string): Promise<void> {
  await withdrawAttempts(ctx, id);
  await inTransaction(ctx, async (tx) => {
    const session = await lockLiveSession(tx, id);
    if (session.status !== 'open' || session.purchase.kind === 'invoice') return;
    if (!(await undoOrder(tx, session)))
      throw invalidState('This order is partly paid.', 'Pay the rest of it.');
    await updateRow(tx, checkoutSessions, id, {
      orderedAt: null,
      invoiceId: null,
      subscriptionId: null,
      failureMessage: null,
    });
  });
}

/** A page that asks without pause must not use up the operator's allowance at the provider. */
function mayAskProvider(sessionId: string): Promise<boolean> {
  return countAttempt([{ key: `checkout_progress:${sessionId}`, max: MAX_QUESTIONS }]).then(
    () => true,
    () => false,
  );
}

/** Asks the provider how things stand. A browser that comes back proves nothing by itself. */
export async function refreshSession(ctx: WorkflowContext, id: string): Promise<CheckoutSession> {
  const session = await requireSession(ctx, id);
  if (session.status !== 'open') return session;
  const pending = (await attemptsOf(ctx, session)).filter(
    ({ nextCheckAt, withdrawn }) => nextCheckAt && !withdrawn,
  );
  for (const attempt of (await mayAskProvider(id)) ? pending : []) await trySyncAttempt(ctx, attempt);
  return inTransaction(ctx, async (tx) => closeIfSettled(tx, await lockSession(tx, id)));
}
