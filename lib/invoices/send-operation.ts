import { z } from 'zod';
import { invalidState } from '@/lib/core/errors';
import { referenceField } from '@/lib/core/fields';
import { defineOperation } from '@/lib/operation/operation';
import { invoiceSent } from './events';
import { assertInvoiceStatus, requireInvoice } from './find';
import { isPeriodRecord } from './imported-period';
import { emitInvoiceEvent, presentInvoice } from './present';
import { invoiceSchema } from './schemas';

export const sendInvoice = defineOperation({
  name: 'invoices.send',
  summary: 'E-mail an issued invoice to the customer, with its PDF',
  kind: 'write',
  method: 'POST',
  path: '/invoices/{id}/send',
  permission: 'invoices:write',
  input: z.strictObject({ id: referenceField }),
  output: invoiceSchema,
  async run(ctx, { id }) {
    const invoice = await requireInvoice(ctx, id);
    assertInvoiceStatus(invoice, ['open', 'paid', 'uncollectible'], 'sent');
    if (isPeriodRecord(invoice)) {
      throw invalidState(
        `${invoice.number} only records a period that another system invoiced, so it cannot be sent.`,
        "Send that system's invoice.",
      );
    }
    await emitInvoiceEvent(ctx, invoiceSent, invoice);
    return presentInvoice(ctx, invoice);
  },
});
