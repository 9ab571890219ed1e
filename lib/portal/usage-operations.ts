// A customer's own usage, credits and spend cap.
import { z } from 'zod';
import { previewPackPurchase, purchasePack } from '@/lib/collection/pack-operations';
import { amountField } from '@/lib/core/fields';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import { editCustomer } from '@/lib/customers/save';
import { presentCustomer } from '@/lib/customers/schemas';
import { listFields, listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { listGrantEntries } from '@/lib/usage/credits/grant-operations';
import { meterSchema, readMeters } from '@/lib/usage/entitlements/meters';
import { grantEntrySchema } from '@/lib/usage/schemas';
import { deleteTopUp, setTopUp } from '@/lib/usage/credits/top-up-operations';
import { portalCustomerSchema } from './schemas';
import { ownCustomerId } from './visits';

const own = { customer: true } as const;

export const listOwnMeters = defineOperation({
  name: 'portal.list_meters',
  summary: 'Get usage against limits, by holder too, and the packs that can be bought',
  kind: 'read',
  method: 'GET',
  path: '/portal/meters',
  permission: 'portal:read',
  input: z.strictObject({}),
  output: listOutput(meterSchema),
  run: async (ctx) => wholeList(await readMeters(ctx, await requireCustomer(ctx, ownCustomerId(ctx)))),
});

export const listOwnGrantEntries = defineOperation({
  name: 'portal.list_grant_entries',
  summary: 'List each change to the credits',
  kind: 'read',
  method: 'GET',
  path: '/portal/grant_entries',
  permission: 'portal:read',
  input: z.strictObject(listFields),
  // An operator's reasons are for the operator.
  output: listOutput(grantEntrySchema.omit({ reason: true })),
  run: (ctx, input) => listGrantEntries.run(ctx, { ...input, customer: ownCustomerId(ctx) }),
});

export const previewOwnPack = defineOperation({
  ...previewPackPurchase,
  name: 'portal.preview_pack',
  path: '/portal/credit_packs/{pack}/preview_purchase',
  permission: 'portal:write',
  input: previewPackPurchase.input.omit(own),
  run: (ctx, input) => previewPackPurchase.run(ctx, { ...input, customer: ownCustomerId(ctx) }),
});

export const buyOwnPack = defineOperation({
  ...purchasePack,
  name: 'portal.buy_pack',
  path: '/portal/credit_packs/{pack}/purchase',
  permission: 'portal:write',
  input: purchasePack.input.omit(own),
  output: z.object({
    payment_url: z.string().nullable().describe('Where to pay, if the purchase awaits that.'),
  }),
  async run(ctx, input) {
    const invoice = await purchasePack.run(ctx, { ...input, customer: ownCustomerId(ctx) });
    return { payment_url: invoice.status === 'open' ? invoice.payment_url : null };
  },
});

export const setOwnTopUp = defineOperation({
  ...setTopUp,
  name: 'portal.set_top_up',
  path: '/portal/top_ups/{feature}',
  permission: 'portal:write',
  input: setTopUp.input.omit(own),
  run: (ctx, input) => setTopUp.run(ctx, { ...input, customer: ownCustomerId(ctx) }),
});

export const deleteOwnTopUp = defineOperation({
  ...deleteTopUp,
  name: 'portal.delete_top_up',
  path: '/portal/top_ups/{feature}',
  permission: 'portal:write',
  input: deleteTopUp.input.omit(own),
  run: (ctx, input) => deleteTopUp.run(ctx, { ...input, customer: ownCustomerId(ctx) }),
});

export const setOwnSpendCap = defineOperation({
  name: 'portal.set_spend_cap',
  summary: "Set or remove the most that a period's extra usage may cost",
  kind: 'write',
  method: 'PUT',
  path: '/portal/spend_cap',
  permission: 'portal:write',
  input: z.strictObject({ spend_cap: amountField.nullable() }),
  output: portalCustomerSchema,
  async run(ctx, changes) {
    return presentCustomer(await editCustomer(ctx, await lockCustomer(ctx, ownCustomerId(ctx)), changes));
  },
});
