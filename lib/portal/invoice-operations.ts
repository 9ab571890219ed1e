import { ne } from 'drizzle-orm';
import { z } from 'zod';
import { type Invoice, invoices } from '@/db/schema/invoices';
import { notFound } from '@/lib/core/errors';
import { referenceField } from '@/lib/core/fields';
import { explainLine, explanationInput, explanationSchema } from '@/lib/documents/explanation';
import { creditNotePdf, invoicePdf, statementPdf } from '@/lib/documents/files';
import { statementPeriodFields } from '@/lib/documents/schemas';
import { requireInvoice } from '@/lib/invoices/find';
import { isNotPeriodRecord } from '@/lib/invoices/imported-period';
import { presentInvoice, presentInvoices } from '@/lib/invoices/present';
import { listCreditNotes } from '@/lib/invoices/read-operations';
import type { Context } from '@/lib/operation/context';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation, fileOutput } from '@/lib/operation/operation';
import { portalCreditNoteSchema, portalInvoiceSchema } from './schemas';
import { ownCustomerId } from './visits';

const byId = z.strictObject({ id: referenceField });
const list = {
  kind: 'read',
  method: 'GET',
  permission: 'portal:read',
  input: z.strictObject(listFields),
} as const;
const download = { kind: 'workflow', method: 'GET', permission: 'portal:read', output: fileOutput } as const;

async function requireIssued(ctx: Context, id: string): Promise<Invoice> {
  const invoice = await requireInvoice(ctx, id);
  if (invoice.status === 'draft') throw notFound('invoice', id);
  return invoice;
}

export const listOwnInvoices = defineOperation({
  ...list,
  name: 'portal.list_invoices',
  summary: 'List the issued invoices',
  path: '/portal/invoices',
  output: listOutput(portalInvoiceSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, invoices, input, {
      where: [ne(invoices.status, 'draft'), isNotPeriodRecord],
    });
    return { ...page, data: await presentInvoices(ctx, page.data) };
  },
});

export const listOwnCreditNotes = defineOperation({
  ...list,
  name: 'portal.list_credit_notes',
  summary: 'List the credit notes',
  path: '/portal/credit_notes',
  output: listOutput(portalCreditNoteSchema),
  run: listCreditNotes.run,
});

export const getOwnInvoicePdf = defineOperation({
  ...download,
  name: 'portal.get_invoice_pdf',
  summary: 'Download an invoice',
  path: '/portal/invoices/{id}/pdf',
  input: byId,
  async run(ctx, { id }) {
    await requireIssued(ctx, id);
    return invoicePdf(ctx, id);
  },
});

export const getOwnCreditNotePdf = defineOperation({
  ...download,
  name: 'portal.get_credit_note_pdf',
  summary: 'Download a credit note',
  path: '/portal/credit_notes/{id}/pdf',
  input: byId,
  run: (ctx, { id }) => creditNotePdf(ctx, id),
});

export const getOwnStatementPdf = defineOperation({
  ...download,
  name: 'portal.get_statement_pdf',
  summary: 'Download an account statement',
  path: '/portal/statement/pdf',
  input: z.strictObject(statementPeriodFields),
  run: (ctx, period) => statementPdf(ctx, ownCustomerId(ctx), period),
});

export const getOwnInvoice = defineOperation({
  ...list,
  name: 'portal.get_invoice',
  summary: 'Get an issued invoice',
  path: '/portal/invoices/{id}',
  input: byId,
  output: portalInvoiceSchema,
  run: async (ctx, { id }) => presentInvoice(ctx, await requireIssued(ctx, id)),
});

export const explainOwnLine = defineOperation({
  ...list,
  name: 'portal.explain_line',
  summary: 'Explain an invoice line',
  path: '/portal/invoices/{id}/lines/{position}/explanation',
  input: explanationInput,
  output: explanationSchema,
  async run(ctx, input) {
    await requireIssued(ctx, input.id);
    return explainLine(ctx, input);
  },
});
