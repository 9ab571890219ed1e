import { eq, isNotNull, ne, type SQL } from 'drizzle-orm';
import {
  type InvoiceTemplate,
  invoiceTemplates,
  type RecurringInvoice,
  recurringInvoices,
} from '@/db/schema/recurring';
import { invalidState } from '@/lib/core/errors';
import { lockRow } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { requireRow } from '@/lib/operation/rows';

const WHAT_IS_POSSIBLE: Record<RecurringInvoice['status'], string> = {
  active: 'It can be edited, paused or ended.',
  paused: 'It can be edited, resumed or ended.',
  ended: 'Set up a new one.',
};

export function requireTemplate(ctx: Context, id: string): Promise<InvoiceTemplate> {
  return requireRow(ctx, invoiceTemplates, id, 'template');
}

/** `action` completes "so it cannot be …". */
export async function lockRecurring(
  ctx: TransactionContext,
  id: string,
  allowed: RecurringInvoice['status'][],
  action: string,
): Promise<RecurringInvoice> {
  const recurring = await lockRow(ctx, recurringInvoices, id, 'recurring invoice');
  if (allowed.includes(recurring.status)) return recurring;
  throw invalidState(
    `This recurring invoice is ${recurring.status}, so it cannot be ${action}.`,
    WHAT_IS_POSSIBLE[recurring.status],
  );
}

export function withChargingPaused(): SQL[] {
  return [
    ne(recurringInvoices.status, 'ended'),
    eq(recurringInvoices.collection, 'automatic'),
    isNotNull(recurringInvoices.chargingPausedAt),
  ];
}
