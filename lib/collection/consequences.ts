import type { Invoice } from '@/db/schema/invoices';
import { requireInvoice } from '@/lib/invoices/find';
import type { TransactionContext } from '@/lib/operation/context';
import { followInvoice } from '@/lib/subscriptions/standing';
import { takeBackPackUnits } from '@/lib/usage/credits/pack-take-back';
import { grantPaidPack } from '@/lib/usage/credits/packs';

/**
 * Carries an invoice's new state over to whatever it was for. Call it, under the customer's lock, after
 * anything that may have paid, credited, voided or written off an invoice. Calling it again does no harm.
 */
export async function afterInvoiceChange(ctx: TransactionContext, invoiceId: string): Promise<Invoice> {
  const invoice = await requireInvoice(ctx, invoiceId);
  await followInvoice(ctx, invoice);
  await grantPaidPack(ctx, invoice);
  if (invoice.reason === 'credit_pack') await takeBackPackUnits(ctx, invoice.id);
  return invoice;
}
