import type Stripe from 'stripe';
import { stripeInvoices } from '@/db/schema/stripe-move';
import { urlField } from '@/lib/core/fields';
import type { TransactionContext } from '@/lib/operation/context';
import { newRow } from '@/lib/operation/rows';
import { fromStripeAmount } from '@/lib/providers/amounts';
import { requireCopiedCustomer } from './customers';
import { copyObject } from './outcomes';
import { fromEpoch, readAll, type ReadStripe } from './reader';

/** An invoice comes with only its first few lines. */
export async function withAllLines(read: ReadStripe, invoice: Stripe.Invoice): Promise<Stripe.Invoice> {
  if (!invoice.lines.has_more) return invoice;
  const data = await readAll((paging) => read((stripe) => stripe.invoices.listLineItems(invoice.id, paging)));
  return { ...invoice, lines: { ...invoice.lines, data, has_more: false } };
}

export async function copyInvoice(outer: TransactionContext, invoice: Stripe.Invoice): Promise<void> {
  const { id: stripeId, status, currency } = invoice;
  if (!status || status === 'draft') return;
  await copyObject(outer, 'invoice', stripeId, async (ctx) => {
    const customer = await requireCopiedCustomer(ctx, invoice.customer);
    const standing = {
      status,
      amountDue: status === 'void' ? 0 : fromStripeAmount(invoice.amount_remaining, currency),
    };
    await ctx.db
      .insert(stripeInvoices)
      .values({
        ...newRow(ctx, 'sin'),
        ...standing,
        stripeId,
        customerId: customer.id,
        number: invoice.number,
        currency: currency.toUpperCase(),
        total: fromStripeAmount(invoice.total, currency),
        issuedAt: fromEpoch(invoice.effective_at ?? invoice.created),
        lines: invoice.lines.data.map(({ description, amount }) => ({
          description: description ?? '',
          amount: fromStripeAmount(amount, currency),
        })),
        url: urlField.safeParse(invoice.hosted_invoice_url).data,
      })
      .onConflictDoUpdate({ target: [stripeInvoices.environmentId, stripeInvoices.stripeId], set: standing });
    return [status === 'open' && 'It is still open, and Stripe goes on collecting it.'];
  });
}
