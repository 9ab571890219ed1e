import { isNotNull, notInArray } from 'drizzle-orm';
import { checkoutAttempts } from '@/db/schema/checkout';
import { payments, refunds } from '@/db/schema/payments';
import { recordAnswer } from '@/lib/collection/outcome';
import { addMilliseconds, MINUTE_MS, wallClock } from '@/lib/core/time';
import { defineJob } from '@/lib/operation/jobs';
import { findRows } from '@/lib/operation/rows';
import { lookUpPayment } from '@/lib/payments/charge';
import { requirePayment } from '@/lib/payments/find';
import { sendRefund } from '@/lib/payments/send-refund';
import { pollingJob, watchInRealTime } from '@/lib/payments/watch';
import { trySyncAttempt } from './sync';

/** About a day and a half, at doubling intervals. */
const LAST_ROUND = 11;
/** A first call may still be under way for this long, and must not be overtaken. */
const FIRST_CALL_MS = 2 * MINUTE_MS;

/** Asks outside providers about all that is pending in a sandbox whose clock stands still. */
export const realTimePolling = defineJob({
  ...pollingJob,
  async run(ctx, { round }) {
    const own = ['sandbox', 'manual'];
    const attempts = await findRows(
      ctx,
      checkoutAttempts,
      isNotNull(checkoutAttempts.nextCheckAt),
      notInArray(checkoutAttempts.provider, own),
    );
    for (const attempt of attempts) await trySyncAttempt(ctx, attempt);

    const undecided = await findRows(
      ctx,
      payments,
      isNotNull(payments.nextCheckAt),
      notInArray(payments.provider, own),
    );
    for (const payment of undecided) {
      const mayBeSending =
        !payment.providerReference && addMilliseconds(payment.startedAt, FIRST_CALL_MS) > wallClock();
      if (!mayBeSending) await recordAnswer(ctx, payment, await lookUpPayment(ctx, payment));
    }

    const underWay = await findRows(ctx, refunds, isNotNull(refunds.nextCheckAt));
    for (const refund of underWay) await sendRefund(ctx, refund.id);

    const pending =
      attempts[0] ?? undecided[0] ?? (underWay[0] && (await requirePayment(ctx, underWay[0].paymentId)));
    if (pending && round < LAST_ROUND) await watchInRealTime(ctx, pending.provider, round + 1);
  },
});
