import { inArray } from 'drizzle-orm';
import { z } from 'zod';
import { DISPUTE_STATUSES, disputes, PAYMENT_STATUSES, payments, refunds } from '@/db/schema/payments';
import {
  externalReferenceField,
  flagField,
  keyField,
  metadataField,
  referenceField,
  textField,
} from '@/lib/core/fields';
import { customerFilter, withOwners } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { updateRow } from '@/lib/operation/rows';
import { disputeSchema, presentDispute } from './dispute-views';
import { lockPayment, requirePayment } from './find';
import { paymentSchema, presentPayment, presentPayments, refundSchema, toRefundView } from './schemas';

export const getPayment = defineOperation({
  name: 'payments.get',
  summary: 'Get a payment',
  kind: 'read',
  method: 'GET',
  path: '/payments/{id}',
  permission: 'payments:read',
  input: z.strictObject({ id: referenceField }),
  output: paymentSchema,
  run: async (ctx, { id }) => presentPayment(ctx, await requirePayment(ctx, id)),
});

export const listPayments = defineOperation({
  name: 'payments.list',
  summary: 'List payments, one for each attempt',
  kind: 'read',
  method: 'GET',
  path: '/payments',
  permission: 'payments:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    ids: textField(4000).optional().describe('Only these payments, with commas between them.'),
    invoice: referenceField.optional(),
    status: z.enum(PAYMENT_STATUSES).optional(),
    provider: keyField.optional(),
    needs_review: flagField.optional(),
    external_type: referenceField.optional(),
    external_id: referenceField.optional(),
    search: searchField.describe("Part of the provider's reference, the note or the outside id."),
    sort: z.enum(['amount']).optional(),
  }),
  output: listOutput(paymentSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, payments, input, {
      where: [
        await customerFilter(ctx, payments.customerId, input.customer),
        input.ids === undefined ? undefined : inArray(payments.id, input.ids.split(',')),
        filterBy(payments.invoiceId, input.invoice),
        filterBy(payments.status, input.status),
        filterBy(payments.provider, input.provider),
        filterBy(payments.needsReview, input.needs_review),
        filterBy(payments.externalType, input.external_type),
        filterBy(payments.externalId, input.external_id),
        searchIn([payments.providerReference, payments.note, payments.externalId], input.search),
      ],
      sortBy: input.sort && payments.amount,
    });
    return { ...page, data: await presentPayments(ctx, page.data) };
  },
});

export const updatePayment = defineOperation({
  name: 'payments.update',
  summary: "Change a payment's outside reference or metadata",
  kind: 'write',
  method: 'PATCH',
  path: '/payments/{id}',
  permission: 'payments:write',
  input: z.strictObject({
    id: referenceField,
    external_reference: externalReferenceField.nullish(),
    metadata: metadataField.optional(),
  }),
  output: paymentSchema,
  async run(ctx, { id, external_reference: outside, metadata }) {
    const payment = await lockPayment(ctx, id);
    // Null clears the reference, and leaving it out keeps it.
    const changes = { externalType: outside && outside.type, externalId: outside && outside.id, metadata };
    return presentPayment(ctx, await updateRow(ctx, payments, payment.id, changes));
  },
});

export const listRefunds = defineOperation({
  name: 'refunds.list',
  summary: 'List refunds',
  kind: 'read',
  method: 'GET',
  path: '/refunds',
  permission: 'payments:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    payment: referenceField.optional(),
    needs_review: flagField.optional(),
  }),
  output: listOutput(refundSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, refunds, input, {
      where: [
        await customerFilter(ctx, refunds.customerId, input.customer),
        filterBy(refunds.paymentId, input.payment),
        filterBy(refunds.needsReview, input.needs_review),
      ],
    });
    const owned = await withOwners(ctx, page.data);
    return { ...page, data: owned.map(([refund, customer]) => toRefundView(refund, customer)) };
  },
});

export const listDisputes = defineOperation({
  name: 'disputes.list',
  summary: 'List disputes',
  kind: 'read',
  method: 'GET',
  path: '/disputes',
  permission: 'payments:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    payment: referenceField.optional(),
    status: z.enum(DISPUTE_STATUSES).optional(),
  }),
  output: listOutput(disputeSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, disputes, input, {
      where: [
        await customerFilter(ctx, disputes.customerId, input.customer),
        filterBy(disputes.paymentId, input.payment),
        filterBy(disputes.status, input.status),
      ],
    });
    const owned = await withOwners(ctx, page.data);
    return { ...page, data: owned.map(([dispute, customer]) => presentDispute(dispute, customer)) };
  },
});
