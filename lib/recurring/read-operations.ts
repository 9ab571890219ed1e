import { z } from 'zod';
import { RECURRING_STATUSES, recurringInvoices } from '@/db/schema/recurring';
import { referenceField } from '@/lib/core/fields';
import { customerFilter, withOwners } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow } from '@/lib/operation/rows';
import { withChargingPaused } from './find';
import { presentRecurring } from './save';
import { presentRecurringInvoice, recurringInvoiceSchema } from './schemas';

export const getRecurringInvoice = defineOperation({
  name: 'recurring_invoices.get',
  summary: 'Get a recurring invoice',
  kind: 'read',
  method: 'GET',
  path: '/recurring_invoices/{id}',
  permission: 'invoices:read',
  input: z.strictObject({ id: referenceField }),
  output: recurringInvoiceSchema,
  run: async (ctx, { id }) =>
    presentRecurring(ctx, await requireRow(ctx, recurringInvoices, id, 'recurring invoice')),
});

export const listRecurringInvoices = defineOperation({
  name: 'recurring_invoices.list',
  summary: 'List recurring invoices',
  kind: 'read',
  method: 'GET',
  path: '/recurring_invoices',
  permission: 'invoices:read',
  input: z.strictObject({
    ...listFields,
    customer: customerReference.optional(),
    status: z.enum([...RECURRING_STATUSES, 'charging_paused']).optional(),
    search: searchField.describe('Part of a name.'),
  }),
  output: listOutput(recurringInvoiceSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, recurringInvoices, input, {
      where: [
        await customerFilter(ctx, recurringInvoices.customerId, input.customer),
        ...(input.status === 'charging_paused'
          ? withChargingPaused()
          : [filterBy(recurringInvoices.status, input.status)]),
        searchIn([recurringInvoices.name], input.search),
      ],
    });
    const owned = await withOwners(ctx, page.data);
    return {
      ...page,
      data: owned.map(([recurring, customer]) => presentRecurringInvoice(recurring, customer)),
    };
  },
});
