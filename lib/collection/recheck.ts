// Finds the refunds and disputes whose webhook was lost. It is a job rather than due work, so that no billing run
// and no advance of a sandbox's clock waits for it.
import { and, eq, exists, lte } from 'drizzle-orm';
import { z } from 'zod';
import type { Database } from '@/db/client';
import { environments } from '@/db/schema/environments';
import { type Payment, payments } from '@/db/schema/payments';
import { logger } from '@/lib/core/logger';
import { wallClock } from '@/lib/core/time';
import { type Context, systemContext, type WorkflowContext } from '@/lib/operation/context';
import { defineJob, enqueue, type Job } from '@/lib/operation/jobs';
import { tryHolding } from '@/lib/operation/leases';
import { visible } from '@/lib/operation/rows';
import { openProvider } from '@/lib/payments/connections';
import { nextRecheckTime } from '@/lib/payments/recheck-time';
import { isDisconnection } from '@/lib/payments/silence';
import { syncPayment } from './sync-payment';

const BATCH_SIZE = 20;

async function postpone(ctx: Context, { id }: Payment, nextRecheckAt: Date | null): Promise<void> {
  await ctx.db
    .update(payments)
    .set({ nextRecheckAt })
    .where(visible(ctx, payments, eq(payments.id, id)));
}

async function recheck(ctx: WorkflowContext, payment: Payment): Promise<void> {
  // This time stands only if the provider gives no answer.
  await postpone(ctx, payment, nextRecheckTime(payment, { isUnsettled: true }));
  try {
    const { client } = await openProvider(ctx, payment.provider);
    const canTell =
      payment.providerReference && client.getPayment && (client.listRefunds ?? client.listDisputes);
    await (canTell ? syncPayment(ctx, payment) : postpone(ctx, payment, null));
  } catch (err) {
    if (!isDisconnection(err))
      logger().warn({ err, payment: payment.id }, 'A payment could not be read again');
  }
}

function findDue(ctx: Context): Promise<Payment[]> {
  return ctx.db
    .select()
    .from(payments)
    .where(visible(ctx, payments, lte(payments.nextRecheckAt, wallClock())))
    .orderBy(payments.nextRecheckAt)
    .limit(BATCH_SIZE);
}

function enqueueRechecks(ctx: Context): Promise<void> {
  return enqueue(ctx, recheckJob, {}, { key: `payments.recheck:${ctx.environment.id}` });
}

/** One payment at a time in each environment, which keeps well within the providers' rate limits. */
export const recheckJob: Job<z.ZodObject> = defineJob({
  name: 'payments.recheck',
  payload: z.object({}),
  maxAttempts: 3,
  async run(ctx) {
    let due: Payment[] = [];
    // A job's key does not hold off a second while it runs. That one finds the lease taken, and ends here.
    await tryHolding(`rechecks/${ctx.environment.id}`, async () => {
      due = await findDue(ctx);
      for (const payment of due) await recheck(systemContext(ctx.environment), payment);
    });
    // Only once the lease is free, or the next batch would end in the same way.
    if (due.length === BATCH_SIZE) await enqueueRechecks(ctx);
  },
});

export async function startRechecks(db: Database): Promise<void> {
  const due = db
    .select({ id: payments.id })
    .from(payments)
    .where(and(eq(payments.environmentId, environments.id), lte(payments.nextRecheckAt, wallClock())));
  for (const environment of await db.select().from(environments).where(exists(due)))
    await enqueueRechecks(systemContext(environment));
}
