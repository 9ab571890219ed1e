import { type Invoice, invoices } from '@/db/schema/invoices';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';
import { dunningSettings } from '@/lib/invoices/dunning-settings';
import { emitInvoiceEvent } from '@/lib/invoices/present';
import type { invoiceSchema } from '@/lib/invoices/schemas';
import type { TransactionContext } from '@/lib/operation/context';
import type { EventType } from '@/lib/operation/events';
import { updateRow } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { afterInvoiceChange } from './consequences';

function nextInSchedule(ctx: TransactionContext, since: Date): Date | null {
  const times = readSettings(ctx, dunningSettings).retry_days.map((days) =>
    addMilliseconds(since, days * DAY_MS),
  );
  return times.find((time) => time > ctx.now) ?? null;
}

/**
 * Notes that an open invoice was not paid when it should have been, and sets its next retry or reminder.
 * The schedule counts from the first failure, so an extra attempt in between uses none of it up.
 */
export async function recordFailedAttempt(
  ctx: TransactionContext,
  invoice: Invoice,
  event: EventType<typeof invoiceSchema>,
): Promise<void> {
  const firstMiss = invoice.collection === 'invoice' ? (invoice.dueAt ?? ctx.now) : ctx.now;
  const delinquentSince = invoice.delinquentSince ?? firstMiss;
  const nextCollectionAt = invoice.dunningEndedAt ? null : nextInSchedule(ctx, delinquentSince);
  const dunningEndedAt = nextCollectionAt ? null : (invoice.dunningEndedAt ?? ctx.now);
  const changes = invoice.provisional
    ? { nextCollectionAt: null }
    : { delinquentSince, nextCollectionAt, dunningEndedAt };
  await emitInvoiceEvent(ctx, event, await updateRow(ctx, invoices, invoice.id, changes));
  await afterInvoiceChange(ctx, invoice.id);
}
