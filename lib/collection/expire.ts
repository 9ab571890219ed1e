import { invoices } from '@/db/schema/invoices';

import { voidInvoice } from '@/lib/invoices/void';
import { defineDueWork } from '@/lib/operation/due-work';
import { updateRow } from '@/lib/operation/rows';
import { heldUpUntil } from '@/lib/payments/find';
import { requireSubscription } from '@/lib/subscriptions/find';
import { abandonPending } from '@/lib/subscriptions/standing';
import { afterInvoiceChange } from './consequences';

export const invoiceExpiry = defineDueWork({
  name: "An invoice's expiry",
  table: invoices,
  dueAt: invoices.expiresAt,
  async run(ctx, invoice) {
    const subscription = invoice.subscriptionId
      ? await requireSubscription(ctx, invoice.subscriptionId)
      : null;
    const later = await heldUpUntil(ctx, invoice.id);
    if (later) {
      await updateRow(ctx, invoices, invoice.id, { expiresAt: later });
    } else if (subscription?.pendingInvoiceId === invoice.id) {
      await abandonPending(ctx, subscription);
    } else if (invoice.status === 'open' && invoice.amountPaid === 0) {
      await voidInvoice(ctx, invoice);
      await afterInvoiceChange(ctx, invoice.id);
    } else {
      // A draft was never offered, and money received is not thrown away.
      await updateRow(ctx, invoices, invoice.id, { expiresAt: null });
    }
  },
});
