import { and, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { checkoutSessions } from '@/db/schema/checkout';
import { inTransaction } from '@/lib/operation/context';
import type { EventHandler } from '@/lib/operation/events';
import { defineJob, enqueue } from '@/lib/operation/jobs';
import { findRows } from '@/lib/operation/rows';
import { closeIfSettled } from './close';
import { withdrawAttempts } from './expire';
import { lockSession } from './find';

const ENDINGS = ['invoice.paid', 'invoice.voided'];

export const closingJob = defineJob({
  name: 'checkout_sessions.close_settled',
  payload: z.object({ sessionId: z.string() }),
  async run(ctx, { sessionId }) {
    const session = await inTransaction(ctx, async (tx) =>
      closeIfSettled(tx, await lockSession(tx, sessionId)),
    );
    if (session.status !== 'open') await withdrawAttempts(ctx, sessionId);
  },
});

/** An invoice that is paid or voided some other way closes its checkouts, so that nobody pays it again. */
export const followInvoices: EventHandler = {
  name: 'Closing the checkouts of settled invoices',
  async handle(ctx, batch) {
    const ended = batch.filter(({ type }) => ENDINGS.includes(type));
    if (ended.length === 0) return;
    const ofThose = and(
      inArray(
        checkoutSessions.customerId,
        ended.map(({ customerId }) => customerId ?? ''),
      ),
      inArray(
        checkoutSessions.invoiceId,
        ended.map(({ objectId }) => objectId ?? ''),
      ),
    );
    for (const { id } of await findRows(
      ctx,
      checkoutSessions,
      ofThose,
      eq(checkoutSessions.status, 'open'),
    )) {
      await enqueue(ctx, closingJob, { sessionId: id });
    }
  },
};
