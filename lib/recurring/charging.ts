import { and, desc, eq, gt, inArray, sql } from 'drizzle-orm';
import { invoices } from '@/db/schema/invoices';
import { type Payment, payments } from '@/db/schema/payments';
import type { RecurringInvoice } from '@/db/schema/recurring';
import { invoiceSettings } from '@/lib/invoices/settings';
import type { TransactionContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { NOT_SENT } from '@/lib/payments/charge';
import { chargingPaused, chargingResumed } from './events';
import { saveRecurring } from './save';

/** The finished attempts to pay its invoices, newest first. */
function latestCharges(
  ctx: TransactionContext,
  recurring: RecurringInvoice,
  limit: number,
): Promise<Pick<Payment, 'id' | 'status'>[]> {
  return ctx.db
    .select({ id: payments.id, status: payments.status })
    .from(payments)
    .innerJoin(
      invoices,
      and(eq(invoices.environmentId, payments.environmentId), eq(invoices.id, payments.invoiceId)),
    )
    .where(
      visible(
        ctx,
        payments,
        eq(payments.customerId, recurring.customerId),
        eq(invoices.recurringInvoiceId, recurring.id),
        inArray(payments.status, ['succeeded', 'failed']),
        sql`${payments.failureCode} is distinct from ${NOT_SENT}`,
        gt(payments.id, recurring.forgivenThrough ?? ''),
      ),
    )
    .orderBy(desc(payments.id))
    .limit(limit);
}

/** Decided as each invoice is made, so that a card mended in between pauses nothing. */
export async function pauseChargingIfFailing(
  ctx: TransactionContext,
  recurring: RecurringInvoice,
): Promise<RecurringInvoice> {
  if (recurring.collection !== 'automatic' || recurring.chargingPausedAt) return recurring;
  const limit = readSettings(ctx, invoiceSettings).pause_charging_after_failures;
  const failures = (await latestCharges(ctx, recurring, limit)).filter(({ status }) => status === 'failed');
  if (failures.length < limit) return recurring;
  return saveRecurring(ctx, recurring, { chargingPausedAt: ctx.now }, chargingPaused);
}

export async function resumeCharging(
  ctx: TransactionContext,
  recurring: RecurringInvoice,
): Promise<RecurringInvoice> {
  const [latest] = await latestCharges(ctx, recurring, 1);
  return saveRecurring(
    ctx,
    recurring,
    { chargingPausedAt: null, forgivenThrough: latest?.id },
    chargingResumed,
  );
}
