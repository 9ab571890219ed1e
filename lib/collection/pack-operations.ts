import { z } from 'zod';
import { AppError } from '@/lib/core/errors';
import { keyField, referenceField } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import { requireInvoice } from '@/lib/invoices/find';
import { presentInvoice } from '@/lib/invoices/present';
import { priceSale } from '@/lib/invoices/price';
import { invoiceSchema } from '@/lib/invoices/schemas';
import { defineOperation } from '@/lib/operation/operation';
import { requireSeller } from '@/lib/sellers/find';
import { quoteOf } from '@/lib/subscriptions/quote';
import { quoteFields } from '@/lib/subscriptions/schemas';
import { assertOnSale, packSale, requirePack, sellPack } from '@/lib/usage/credits/packs';
import { actAndCollect } from './collect';
import { assertNotDeclined } from './refusals';

const orderInput = z.strictObject({
  customer: referenceField,
  pack: keyField,
  quantity: z.int().min(1).max(1000).default(1),
});

export const previewPackPurchase = defineOperation({
  name: 'credit_packs.preview_purchase',
  summary: 'Work out what buying a credit pack would cost',
  kind: 'read',
  method: 'POST',
  path: '/credit_packs/{pack}/preview_purchase',
  permission: 'subscriptions:read',
  input: orderInput,
  output: z.object(quoteFields),
  async run(ctx, input) {
    const [customer, pack] = await Promise.all([
      requireCustomer(ctx, input.customer),
      requirePack(ctx, input.pack),
    ]);
    assertOnSale(pack, customer);
    const seller = await requireSeller(ctx, customer.sellerId);
    return quoteOf(customer, await priceSale(ctx, customer, seller, packSale(pack, input.quantity)));
  },
});

export const purchasePack = defineOperation({
  name: 'credit_packs.purchase',
  summary: 'Buy a credit pack with the saved method. Its units come once the invoice is paid',
  kind: 'workflow',
  method: 'POST',
  path: '/credit_packs/{pack}/purchase',
  permission: 'subscriptions:write',
  movesMoney: true,
  input: orderInput.extend({
    expected_total: z
      .int()
      .optional()
      .describe("The preview's total. If it is no longer that, nothing is bought."),
  }),
  output: invoiceSchema,
  async run(ctx, input) {
    const { result: invoiceId, payment } = await actAndCollect(ctx, async (tx) => {
      const customer = await lockCustomer(tx, input.customer);
      const invoice = await sellPack(tx, customer, await requirePack(tx, input.pack), input.quantity);
      if (input.expected_total !== undefined && input.expected_total !== invoice.total) {
        throw new AppError(
          'price_changed',
          `This now comes to ${formatMoney(invoice.total, invoice.currency)}.`,
        );
      }
      return { result: invoice.id, invoice };
    });
    assertNotDeclined(payment, 'Nothing was bought, and nothing is owed.');
    return presentInvoice(ctx, await requireInvoice(ctx, invoiceId));
  },
});
