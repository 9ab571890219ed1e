import { eq, isNotNull, isNull, ne } from 'drizzle-orm';
import { z } from 'zod';
import { customers } from '@/db/schema/customers';
import { recurringInvoices } from '@/db/schema/recurring';
import { sellers } from '@/db/schema/sellers';
import { AppError, invalidState } from '@/lib/core/errors';
import { flagField } from '@/lib/core/fields';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow } from '@/lib/operation/rows';
import { requireActiveSeller, requireSeller } from './find';
import { editSeller, insertSeller, lockSeller, toColumns } from './save';
import { presentSeller, sellerInput, sellerReference, sellerSchema } from './schemas';

const oneSeller = z.strictObject({ id: sellerReference });

export const createSeller = defineOperation({
  name: 'sellers.create',
  summary: 'Add a seller',
  kind: 'write',
  method: 'POST',
  path: '/sellers',
  permission: 'settings:write',
  input: sellerInput,
  output: sellerSchema,
  run: insertSeller,
});

export const getSeller = defineOperation({
  name: 'sellers.get',
  summary: 'Get a seller',
  kind: 'read',
  method: 'GET',
  path: '/sellers/{id}',
  permission: 'settings:read',
  input: oneSeller,
  output: sellerSchema,
  run: async (ctx, { id }) => presentSeller(await requireSeller(ctx, id)),
});

export const getSellerLogo = defineOperation({
  name: 'sellers.get_logo',
  summary: "Get a seller's logo",
  kind: 'read',
  method: 'GET',
  path: '/sellers/{id}/logo',
  permission: 'settings:read',
  input: oneSeller,
  output: z.object({ logo: z.string().nullable().describe('A data: URL.') }),
  run: async (ctx, { id }) => ({ logo: (await requireSeller(ctx, id)).logo }),
});

export const listSellers = defineOperation({
  name: 'sellers.list',
  summary: 'List sellers',
  kind: 'read',
  method: 'GET',
  path: '/sellers',
  permission: 'settings:read',
  input: z.strictObject({ ...listFields, archived: flagField.optional() }),
  output: listOutput(sellerSchema),
  async run(ctx, input) {
    const { archived } = input;
    const page = await listRows(ctx, sellers, input, {
      where: [archived === undefined ? undefined : (archived ? isNotNull : isNull)(sellers.archivedAt)],
    });
    return { ...page, data: page.data.map(presentSeller) };
  },
});

export const updateSeller = defineOperation({
  name: 'sellers.update',
  summary: "Change a seller's details or brand",
  kind: 'write',
  method: 'PATCH',
  path: '/sellers/{id}',
  permission: 'settings:write',
  input: sellerInput.partial().extend({ id: sellerReference }),
  output: sellerSchema,
  run: async (ctx, { id, ...changes }) => editSeller(ctx, await lockSeller(ctx, id), toColumns(changes)),
});

export const makeSellerDefault = defineOperation({
  name: 'sellers.make_default',
  summary: 'Make a seller the default',
  kind: 'write',
  method: 'POST',
  path: '/sellers/{id}/make_default',
  permission: 'settings:write',
  input: oneSeller,
  output: sellerSchema,
  async run(ctx, { id }) {
    const former = await lockSeller(ctx, 'default');
    const seller = await requireActiveSeller(ctx, id);
    if (seller.isDefault) return presentSeller(seller);
    await editSeller(ctx, former, { isDefault: false });
    return editSeller(ctx, seller, { isDefault: true });
  },
});

export const archiveSeller = defineOperation({
  name: 'sellers.archive',
  summary: 'Archive a seller',
  kind: 'write',
  method: 'POST',
  path: '/sellers/{id}/archive',
  permission: 'settings:write',
  input: oneSeller,
  output: sellerSchema,
  async run(ctx, { id }) {
    const seller = await lockSeller(ctx, id);
    if (seller.archivedAt) return presentSeller(seller);
    if (seller.isDefault) {
      throw invalidState(`${seller.name} is the default.`, 'Make another seller the default first.');
    }
    const customer = await findRow(
      ctx,
      customers,
      eq(customers.sellerId, seller.id),
      isNull(customers.deletedAt),
    );
    if (customer) {
      throw new AppError('in_use', `${seller.name} still invoices customers, such as ${customer.name}.`, {
        fix: 'Move them to another seller first.',
      });
    }
    const recurring = await findRow(
      ctx,
      recurringInvoices,
      eq(recurringInvoices.sellerId, seller.id),
      ne(recurringInvoices.status, 'ended'),
    );
    if (recurring) {
      throw new AppError(
        'in_use',
        `${seller.name} still issues recurring invoices, such as "${recurring.name}".`,
        {
          fix: 'End them, or move them to another seller first.',
        },
      );
    }
    return editSeller(ctx, seller, { archivedAt: ctx.now });
  },
});

export const restoreSeller = defineOperation({
  name: 'sellers.restore',
  summary: 'Restore an archived seller',
  kind: 'write',
  method: 'POST',
  path: '/sellers/{id}/restore',
  permission: 'settings:write',
  input: oneSeller,
  output: sellerSchema,
  run: async (ctx, { id }) => editSeller(ctx, await lockSeller(ctx, id), { archivedAt: null }),
});
