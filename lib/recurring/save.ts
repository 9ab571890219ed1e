import { type RecurringInvoice, recurringInvoices } from '@/db/schema/recurring';
import { ownerOf } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { updateRow } from '@/lib/operation/rows';
import { recurringEnded, type RecurringEvent } from './events';
import { presentRecurringInvoice, type RecurringInvoiceView } from './schemas';

export async function presentRecurring(
  ctx: Context,
  recurring: RecurringInvoice,
): Promise<RecurringInvoiceView> {
  return presentRecurringInvoice(recurring, await ownerOf(ctx, recurring));
}

export async function announce(
  ctx: TransactionContext,
  event: RecurringEvent,
  recurring: RecurringInvoice,
): Promise<void> {
  await emit(ctx, event, await presentRecurring(ctx, recurring), recurring.customerId);
}

/** Any change that ends it says so, whatever else it announces. */
export async function saveRecurring(
  ctx: TransactionContext,
  before: RecurringInvoice,
  changes: Partial<RecurringInvoice>,
  event?: RecurringEvent,
): Promise<RecurringInvoice> {
  const recurring = await updateRow(ctx, recurringInvoices, before.id, changes);
  if (event) await announce(ctx, event, recurring);
  if (recurring.status === 'ended' && before.status !== 'ended')
    await announce(ctx, recurringEnded, recurring);
  return recurring;
}
