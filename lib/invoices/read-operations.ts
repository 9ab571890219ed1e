import { and, eq, gt, gte, inArray, isNotNull, lt, lte, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { creditNotes, INVOICE_STATUSES, invoices } from '@/db/schema/invoices';
import { currencyField, instantField, referenceField, textField } from '@/lib/core/fields';
import { customerFilter, ownerOf } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow } from '@/lib/operation/rows';
import { draftsWithApproval, requireInvoice } from './find';
import { presentCreditNotes, presentInvoice, presentInvoices, toCreditNoteView } from './present';
import { creditNoteSchema, invoiceSchema } from './schemas';

const statusFilterField = z.enum([
  ...INVOICE_STATUSES,
  'overdue',
  'partly_paid',
  'refunded',
  'awaiting_approval',
  'rejected',
  'awaiting_quantity',
]);

function statusFilter(status: z.output<typeof statusFilterField> | undefined, now: Date): SQL | undefined {
  const isOpen = eq(invoices.status, 'open');
  switch (status) {
    case 'overdue':
      return and(isOpen, eq(invoices.provisional, false), lt(invoices.dueAt, now));
    case 'partly_paid':
      return and(isOpen, gt(invoices.amountPaid, 0));
    case 'refunded':
      return gt(invoices.amountRefunded, 0);
    case 'awaiting_approval':
      return draftsWithApproval('pending');
    case 'rejected':
      return draftsWithApproval('rejected');
    case 'awaiting_quantity':
      return isNotNull(invoices.nextQuantityRequestAt);
    default:
      return filterBy(invoices.status, status);
  }
}

const SORTS = {
  total: invoices.total,
  amount_due: invoices.amountDue,
  due_at: sql`coalesce(${invoices.dueAt}, ${invoices.createdAt})`,
};

/**
 * The same orders, written so that no index matches them. What is unsettled lies at one end of those indexes, and
 * Postgres would walk to it past every paid invoice rather than sort the few that the filter leaves.
 */
const SORTS_OF_FEW = {
  total: SORTS.total,
  amount_due: sql`${SORTS.amount_due} + 0`,
  due_at: sql`${SORTS.due_at} + interval '0'`,
};

export const getInvoice = defineOperation({
  name: 'invoices.get',
  summary: 'Get an invoice',
  kind: 'read',
  method: 'GET',
  path: '/invoices/{id}',
  permission: 'invoices:read',
  input: z.strictObject({ id: referenceField }),
  output: invoiceSchema,
  run: async (ctx, { id }) => presentInvoice(ctx, await requireInvoice(ctx, id)),
});

export const listInvoices = defineOperation({
  name: 'invoices.list',
  summary: 'List invoices',
  kind: 'read',
  method: 'GET',
  path: '/invoices',
  permission: 'invoices:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    ids: textField(4000).optional().describe('Only these invoices, with commas between them.'),
    subscription: referenceField.optional(),
    recurring_invoice: referenceField.optional(),
    status: statusFilterField.optional(),
    currency: currencyField.optional(),
    issued_from: instantField.optional().describe('Both ends are included.'),
    issued_to: instantField.optional(),
    external_type: referenceField.optional(),
    external_id: referenceField.optional(),
    search: searchField.describe('Part of a number, purchase order or outside id.'),
    sort: z.enum(['total', 'amount_due', 'due_at']).optional(),
  }),
  output: listOutput(invoiceSchema),
  async run(ctx, input) {
    const sorts = input.status === undefined || input.status === 'paid' ? SORTS : SORTS_OF_FEW;
    const page = await listRows(ctx, invoices, input, {
      where: [
        await customerFilter(ctx, invoices.customerId, input.customer),
        input.ids === undefined ? undefined : inArray(invoices.id, input.ids.split(',')),
        filterBy(invoices.subscriptionId, input.subscription),
        filterBy(invoices.recurringInvoiceId, input.recurring_invoice),
        statusFilter(input.status, ctx.now),
        filterBy(invoices.currency, input.currency),
        input.issued_from && gte(invoices.issuedAt, input.issued_from),
        input.issued_to && lte(invoices.issuedAt, input.issued_to),
        filterBy(invoices.externalType, input.external_type),
        filterBy(invoices.externalId, input.external_id),
        searchIn([invoices.number, invoices.purchaseOrder, invoices.externalId], input.search),
      ],
      sortBy: input.sort && sorts[input.sort],
    });
    return { ...page, data: await presentInvoices(ctx, page.data) };
  },
});

export const getCreditNote = defineOperation({
  name: 'credit_notes.get',
  summary: 'Get a credit note',
  kind: 'read',
  method: 'GET',
  path: '/credit_notes/{id}',
  permission: 'invoices:read',
  input: z.strictObject({ id: referenceField }),
  output: creditNoteSchema,
  async run(ctx, { id }) {
    const note = await requireRow(ctx, creditNotes, id, 'credit note');
    return toCreditNoteView(note, await ownerOf(ctx, note), await requireInvoice(ctx, note.invoiceId));
  },
});

export const listCreditNotes = defineOperation({
  name: 'credit_notes.list',
  summary: 'List credit notes',
  kind: 'read',
  method: 'GET',
  path: '/credit_notes',
  permission: 'invoices:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    invoice: referenceField.optional(),
    search: searchField.describe('Part of a number.'),
  }),
  output: listOutput(creditNoteSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, creditNotes, input, {
      where: [
        await customerFilter(ctx, creditNotes.customerId, input.customer),
        filterBy(creditNotes.invoiceId, input.invoice),
        searchIn([creditNotes.number], input.search),
      ],
    });
    return { ...page, data: await presentCreditNotes(ctx, page.data) };
  },
});
