import { z } from 'zod';
import { referenceField } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { moveToBin } from '@/lib/operation/bin';
import { emit } from '@/lib/operation/events';
import { defineOperation } from '@/lib/operation/operation';
import { requireSeller } from '@/lib/sellers/find';
import { withAuthor } from './approval';
import { draftInput, toInvoiceTerms, toOneOffLine } from './draft-input';
import { createDraft, reviseDraft } from './drafts';
import { invoiceDeleted, invoiceUpdated } from './events';
import { assertInvoiceStatus, assertQuantitiesKnown, lockInvoice } from './find';
import { presentInvoice, presentTotals } from './present';
import { priceSale } from './price';
import { invoiceSchema, totalsFields } from './schemas';

export const createInvoice = defineOperation({
  name: 'invoices.create',
  summary: 'Create a draft invoice',
  kind: 'write',
  method: 'POST',
  path: '/invoices',
  permission: 'invoices:write',
  input: draftInput.extend({ customer: customerReference }),
  output: invoiceSchema,
  async run(ctx, input) {
    const { currency, discount, tax_rounding: taxRounding, collection = 'invoice' } = input;
    const draft = await createDraft(
      ctx,
      await lockCustomer(ctx, input.customer),
      { currency, discount, taxRounding, lines: input.lines.map(toOneOffLine) },
      { ...toInvoiceTerms(input), reason: 'one_off', collection, authorIds: withAuthor(ctx) },
    );
    return presentInvoice(ctx, draft);
  },
});

export const previewInvoice = defineOperation({
  name: 'invoices.preview',
  summary: 'Work out the totals of a draft without saving it',
  kind: 'read',
  method: 'POST',
  path: '/invoices/preview',
  permission: 'invoices:read',
  input: draftInput.extend({ customer: customerReference }),
  output: z.object(totalsFields),
  async run(ctx, input) {
    const { currency, discount, tax_rounding: taxRounding } = input;
    const customer = await requireCustomer(ctx, input.customer);
    const seller = await requireSeller(ctx, input.seller ?? customer.sellerId);
    const sale = { currency, discount, taxRounding, lines: input.lines.map(toOneOffLine) };
    return presentTotals(await priceSale(ctx, customer, seller, sale));
  },
});

export const updateInvoice = defineOperation({
  name: 'invoices.update',
  summary: 'Edit a draft invoice',
  kind: 'write',
  method: 'PATCH',
  path: '/invoices/{id}',
  permission: 'invoices:write',
  input: draftInput.partial().extend({ id: referenceField }),
  output: invoiceSchema,
  async run(ctx, input) {
    const { currency, discount, tax_rounding: taxRounding } = input;
    const sale = { currency, discount, taxRounding, lines: input.lines?.map(toOneOffLine) };
    const draft = await lockInvoice(ctx, input.id);
    assertQuantitiesKnown(draft, 'edited');
    // An approver must see what will be issued, so an edit withdraws the submission.
    const terms = { ...toInvoiceTerms(input), approval: null, authorIds: withAuthor(ctx, draft.authorIds) };
    const view = await presentInvoice(ctx, await reviseDraft(ctx, draft, sale, terms));
    await emit(ctx, invoiceUpdated, view, draft.customerId);
    return view;
  },
});

export const deleteInvoice = defineOperation({
  name: 'invoices.delete',
  summary: 'Delete a draft invoice',
  kind: 'write',
  method: 'DELETE',
  path: '/invoices/{id}',
  permission: 'invoices:write',
  input: z.strictObject({ id: referenceField }),
  output: invoiceSchema,
  async run(ctx, { id }) {
    const draft = await lockInvoice(ctx, id);
    assertInvoiceStatus(draft, ['draft'], 'deleted');
    const view = await presentInvoice(ctx, draft);
    const name = `${formatMoney(view.total, view.currency)} for ${view.customer_name}`;
    await moveToBin(ctx, 'draft_invoice', { id, name, customerId: draft.customerId });
    await emit(ctx, invoiceDeleted, view, draft.customerId);
    return view;
  },
});
