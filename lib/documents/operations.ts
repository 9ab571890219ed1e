import { z } from 'zod';
import { referenceField } from '@/lib/core/fields';
import { requireCustomer } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { defineOperation, fileOutput } from '@/lib/operation/operation';
import { explainLine, explanationInput, explanationSchema } from './explanation';
import { creditNotePdf, invoicePdf, statementPdf } from './files';
import { statementPeriodFields, statementSchema } from './schemas';
import { loadStatement } from './statement';

const download = {
  kind: 'workflow',
  method: 'GET',
  permission: 'invoices:read',
  output: fileOutput,
} as const;

const statementInput = z.strictObject({ customer: customerReference, ...statementPeriodFields });

export const getInvoicePdf = defineOperation({
  ...download,
  name: 'invoices.get_pdf',
  summary: 'Download an invoice as a PDF',
  path: '/invoices/{id}/pdf',
  input: z.strictObject({ id: referenceField }),
  run: (ctx, { id }) => invoicePdf(ctx, id),
});

export const getCreditNotePdf = defineOperation({
  ...download,
  name: 'credit_notes.get_pdf',
  summary: 'Download a credit note as a PDF',
  path: '/credit_notes/{id}/pdf',
  input: z.strictObject({ id: referenceField }),
  run: (ctx, { id }) => creditNotePdf(ctx, id),
});

export const getStatement = defineOperation({
  name: 'statements.get',
  summary: "Get a customer's account statement",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/statement',
  permission: 'invoices:read',
  input: statementInput,
  output: statementSchema,
  run: async (ctx, { customer, ...period }) =>
    loadStatement(ctx, await requireCustomer(ctx, customer), period),
});

export const getStatementPdf = defineOperation({
  ...download,
  name: 'statements.get_pdf',
  summary: "Download a customer's account statement as a PDF",
  path: '/customers/{customer}/statement/pdf',
  input: statementInput,
  run: (ctx, { customer, ...period }) => statementPdf(ctx, customer, period),
});

export const explainInvoiceLine = defineOperation({
  name: 'invoices.explain_line',
  summary: 'Explain an invoice line in plain words and arithmetic, down to its usage events or seats',
  kind: 'read',
  method: 'GET',
  path: '/invoices/{id}/lines/{position}/explanation',
  permission: 'invoices:read',
  input: explanationInput,
  output: explanationSchema,
  run: explainLine,
});
