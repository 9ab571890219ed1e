import { z } from 'zod';
import { BIN_KINDS, type BinItem, binItems } from '@/db/schema/bin';
import { contacts, customers } from '@/db/schema/customers';
import { taxRates } from '@/db/schema/tax';
import { invalidState } from '@/lib/core/errors';
import { instantOutput, referenceField } from '@/lib/core/fields';
import type { Permission } from '@/lib/core/permissions';
import { addMilliseconds, DAY_MS, toIso } from '@/lib/core/time';
import { contactRestored } from '@/lib/customers/events';
import { lockOwner } from '@/lib/customers/find';
import { presentContact, presentCustomer } from '@/lib/customers/schemas';
import { invoiceRestored } from '@/lib/invoices/events';
import { requireInvoice } from '@/lib/invoices/find';
import { emitInvoiceEvent } from '@/lib/invoices/present';
import { takeFromBin } from '@/lib/operation/bin';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { requirePermission } from '@/lib/operation/execute';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow, updateRow } from '@/lib/operation/rows';
import { raiseRevision, readSettings } from '@/lib/operation/settings';
import { checkStackedRates } from '@/lib/tax/stacked-rates';
import { assertRoomForEndpoint } from '@/lib/webhooks/endpoint-limit';
import { customerRestored } from './events';
import { retentionSettings } from './settings';

/** Restoring takes the permission that deleting did. */
const PERMISSIONS: Record<BinItem['kind'], Permission> = {
  customer: 'customers:write',
  contact: 'customers:write',
  draft_invoice: 'invoices:write',
  invoice_template: 'invoices:write',
  product: 'catalog:write',
  tax_rate: 'settings:write',
  webhook_endpoint: 'developers:write',
};

const binItemSchema = z
  .object({
    id: z.string(),
    kind: z.enum(BIN_KINDS),
    object: z.string().describe("The record's own id, which it keeps when restored."),
    name: z.string(),
    customer: z.string().nullable(),
    deleted_by: z.string(),
    deleted_at: instantOutput,
    kept_until: instantOutput.describe('No purge takes it before then.'),
  })
  .meta({ id: 'BinItem' });

function presentItem(ctx: Context, item: BinItem): z.output<typeof binItemSchema> {
  return {
    id: item.id,
    kind: item.kind,
    object: item.objectId,
    name: item.name,
    customer: item.customerId,
    deleted_by: item.deletedBy,
    deleted_at: toIso(item.createdAt),
    kept_until: toIso(
      addMilliseconds(item.createdAt, readSettings(ctx, retentionSettings).bin_days * DAY_MS),
    ),
  };
}

async function readyCustomer(
  ctx: TransactionContext,
  { id, kind }: BinItem,
  customerId: string,
): Promise<void> {
  const customer = await lockOwner(ctx, { customerId });
  // It may have been restored or erased while this waited for the lock.
  await requireRow(ctx, binItems, id, 'record in the bin');
  if (kind === 'customer') {
    const restored = await updateRow(ctx, customers, customerId, {
      deletedAt: null,
      revision: customer.revision + 1,
    });
    await emit(ctx, customerRestored, presentCustomer(restored), customerId);
  } else if (customer.deletedAt) {
    throw invalidState(
      `This belongs to ${customer.name}, who is in the bin too.`,
      'Restore the customer first.',
    );
  }
}

async function restoreTaxRate(ctx: TransactionContext, item: BinItem): Promise<void> {
  await raiseRevision(ctx);
  await takeFromBin(ctx, item);
  await checkStackedRates(ctx, await requireRow(ctx, taxRates, item.objectId, 'tax rate'));
}

export const listBin = defineOperation({
  name: 'bin.list',
  summary: 'List what has been deleted and can be restored',
  kind: 'read',
  method: 'GET',
  path: '/bin',
  permission: 'customers:read',
  input: z.strictObject({ ...listFields, kind: z.enum(BIN_KINDS).optional(), search: searchField }),
  output: listOutput(binItemSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, binItems, input, {
      where: [filterBy(binItems.kind, input.kind), searchIn([binItems.name], input.search)],
    });
    return { ...page, data: page.data.map((item) => presentItem(ctx, item)) };
  },
});

export const restoreFromBin = defineOperation({
  name: 'bin.restore',
  summary: 'Restore a deleted record',
  kind: 'write',
  method: 'POST',
  path: '/bin/{id}/restore',
  permission: 'customers:write',
  input: z.strictObject({ id: referenceField }),
  output: binItemSchema,
  async run(ctx, { id }) {
    const item = await requireRow(ctx, binItems, id, 'record in the bin');
    requirePermission(ctx.actor, PERMISSIONS[item.kind]);
    if (item.customerId) await readyCustomer(ctx, item, item.customerId);
    if (item.kind === 'webhook_endpoint') await assertRoomForEndpoint(ctx);
    await (item.kind === 'tax_rate' ? restoreTaxRate(ctx, item) : takeFromBin(ctx, item));
    if (item.kind === 'draft_invoice') {
      await emitInvoiceEvent(ctx, invoiceRestored, await requireInvoice(ctx, item.objectId));
    }
    if (item.kind === 'contact') {
      const contact = await requireRow(ctx, contacts, item.objectId, 'contact');
      await emit(ctx, contactRestored, presentContact(contact), contact.customerId);
    }
    return presentItem(ctx, item);
  },
});
