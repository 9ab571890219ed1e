import { invalidState } from '@/lib/core/errors';
import { assertInvoiceStatus, lockInvoice, requireInvoice } from '@/lib/invoices/find';
import { presentInvoice } from '@/lib/invoices/present';
import type { InvoiceView } from '@/lib/invoices/schemas';
import type { WorkflowContext } from '@/lib/operation/context';
import { assertNoPaymentInFlight } from '@/lib/payments/find';
import { findChargeableMethod } from '@/lib/payments/methods';
import { actAndCharge, beginCharge, collectDueInvoices } from './collect';
import { assertNotDeclined } from './refusals';

/** Charges an open invoice to the saved method because someone asked, whatever its schedule says. */
export async function chargeNow(ctx: WorkflowContext, invoiceId: string): Promise<InvoiceView> {
  const { result: customerId, payment } = await actAndCharge(ctx, async (tx) => {
    const invoice = await lockInvoice(tx, invoiceId);
    assertInvoiceStatus(invoice, ['open'], 'charged');
    await assertNoPaymentInFlight(tx, invoiceId);
    if (!(await findChargeableMethod(tx, invoice.customerId))) {
      throw invalidState(
        'There is no saved payment method to charge.',
        "Use the invoice's payment link instead.",
      );
    }
    return { result: invoice.customerId, payment: await beginCharge(tx, invoice) };
  });
  assertNotDeclined(payment, 'The invoice was not paid.');
  // Paying may have restored a subscription, whose new period is billed at once.
  await collectDueInvoices(ctx, customerId);
  return presentInvoice(ctx, await requireInvoice(ctx, invoiceId));
}
