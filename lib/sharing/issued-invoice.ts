import type { Invoice } from '@/db/schema/invoices';
import { notFound } from '@/lib/core/errors';
import { requireInvoice } from '@/lib/invoices/find';
import type { Context } from '@/lib/operation/context';

/** To a visitor, a draft does not exist. */
export async function requireIssuedInvoice(ctx: Context, id: string): Promise<Invoice> {
  const invoice = await requireInvoice(ctx, id);
  if (invoice.status === 'draft') throw notFound('invoice', id);
  return invoice;
}
