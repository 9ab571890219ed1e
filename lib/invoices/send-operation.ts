import { z } from 'zod';
import { referenceField } from '@/lib/core/fields';
import { defineOperation } from '@/lib/operation/operation';
import { invoiceSent } from './events';
import { assertInvoiceStatus, requireInvoice } from './find';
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
    await emitInvoiceEvent(ctx, invoiceSent, invoice);
    return presentInvoice(ctx, invoice);
  },
});
