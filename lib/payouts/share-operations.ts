import { sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Payment, payments } from '@/db/schema/payments';
import { holds, recipients } from '@/db/schema/payouts';
import {
  flagField,
  instantField,
  metadataField,
  nameField,
  percentField,
  positiveAmountField,
  referenceField,
} from '@/lib/core/fields';
import { sumAmounts } from '@/lib/core/money';
import { customerFilter, lockRow } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow, rowsById } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { splitCreated, splitUndone } from './events';
import { placeHold, releaseHeld } from './holds';
import { referenceOf } from './recipients';
import { commissionField, feeBearerField, marketplaceSettings } from './settings';
import { holdSchema, portionSchema, presentHold, splitSchema, type SplitView } from './share-schemas';
import { loadShares, lockShares, shareableAmount } from './shares';
import { divide, splitShares, unsplitShares } from './split';

const MAX_RULES = 100;

const byId = z.strictObject({ id: referenceField });
const splitInput = byId.extend({
  rules: z
    .array(
      z.strictObject({
        recipient: referenceField.describe('An id or external_id. A new external_id creates the recipient.'),
        percent: percentField,
      }),
    )
    .min(1)
    .max(MAX_RULES),
  commission_percent: commissionField.optional(),
  fee_bearer: feeBearerField.optional(),
});

async function presentSplit(ctx: Context, payment: Payment): Promise<SplitView> {
  const shares = await loadShares(ctx, payment.id);
  const ids = shares.flatMap(({ recipientId }) => recipientId ?? []);
  const named = await rowsById(ctx, recipients, ids);
  const splits = shares.flatMap(({ recipientId, percent, amount, commission, fee, held, amountRefunded }) => {
    const recipient = recipientId && named.get(recipientId);
    if (!recipient) return [];
    const names = {
      recipient: referenceOf(recipient),
      recipient_id: recipient.id,
      recipient_name: recipient.name,
    };
    return [
      { ...names, percent: percent ?? '0', amount, commission, fee, held, amount_refunded: amountRefunded },
    ];
  });
  return {
    id: payment.id,
    customer: payment.customerId,
    currency: payment.currency,
    splits,
    remainder: (await shareableAmount(ctx, payment)) - sumAmounts(splits.map(({ amount }) => amount)),
    held: sumAmounts(shares.map(({ held }) => held)),
  };
}

export const splitPayment = defineOperation({
  name: 'payments.split',
  summary: 'Split a payment among recipients',
  kind: 'write',
  method: 'POST',
  path: '/payments/{id}/split',
  permission: 'payments:write',
  movesMoney: true,
  input: splitInput,
  output: splitSchema,
  async run(ctx, { id, ...terms }) {
    const shared = await lockShares(ctx, id);
    await splitShares(ctx, shared, { ...readSettings(ctx, marketplaceSettings), ...terms });
    const split = await presentSplit(ctx, shared.payment);
    await emit(ctx, splitCreated, split, split.customer);
    return split;
  },
});

export const previewSplit = defineOperation({
  name: 'payments.preview_split',
  summary: 'Work out a split without making it',
  kind: 'read',
  method: 'POST',
  path: '/payments/{id}/preview_split',
  permission: 'payments:read',
  input: splitInput,
  output: z.object({ splits: z.array(portionSchema), remainder: z.int() }),
  async run(ctx, { id, ...terms }) {
    const payment = await requireRow(ctx, payments, id, 'payment');
    const amount = await shareableAmount(ctx, payment);
    const splits = divide(amount, payment.fee, { ...readSettings(ctx, marketplaceSettings), ...terms });
    return { splits, remainder: amount - sumAmounts(splits.map((split) => split.amount)) };
  },
});

export const getSplit = defineOperation({
  name: 'payments.get_split',
  summary: 'Get who a payment belongs to',
  kind: 'read',
  method: 'GET',
  path: '/payments/{id}/split',
  permission: 'payments:read',
  input: byId,
  output: splitSchema,
  run: async (ctx, { id }) => presentSplit(ctx, await requireRow(ctx, payments, id, 'payment')),
});

export const undoSplit = defineOperation({
  name: 'payments.undo_split',
  summary: 'Undo a split that has not been paid out',
  kind: 'write',
  method: 'DELETE',
  path: '/payments/{id}/split',
  permission: 'payments:write',
  movesMoney: true,
  input: byId,
  output: splitSchema,
  async run(ctx, { id }) {
    const shared = await lockShares(ctx, id);
    await unsplitShares(ctx, shared);
    const split = await presentSplit(ctx, shared.payment);
    await emit(ctx, splitUndone, split, split.customer);
    return split;
  },
});

export const createHold = defineOperation({
  name: 'holds.create',
  summary: 'Hold all or part of a payment in escrow',
  kind: 'write',
  method: 'POST',
  path: '/holds',
  permission: 'payments:write',
  movesMoney: true,
  input: z.strictObject({
    payment: referenceField,
    amount: positiveAmountField.optional().describe('All that is left, if absent.'),
    reason: nameField,
    release_at: instantField.optional().describe('When whatever is still held is released by itself.'),
    metadata: metadataField.optional(),
  }),
  output: holdSchema,
  run: async (ctx, { payment, ...request }) => presentHold(await placeHold(ctx, payment, request)),
});

export const releaseHold = defineOperation({
  name: 'holds.release',
  summary: 'Release all or part of a hold',
  kind: 'write',
  method: 'POST',
  path: '/holds/{id}/release',
  permission: 'payments:write',
  movesMoney: true,
  input: byId.extend({ amount: positiveAmountField.optional().describe('All that is held, if absent.') }),
  output: holdSchema,
  async run(ctx, { id, amount }) {
    return presentHold(await releaseHeld(ctx, await lockRow(ctx, holds, id, 'hold'), amount));
  },
});

export const getHold = defineOperation({
  name: 'holds.get',
  summary: 'Get a hold',
  kind: 'read',
  method: 'GET',
  path: '/holds/{id}',
  permission: 'payments:read',
  input: byId,
  output: holdSchema,
  run: async (ctx, { id }) => presentHold(await requireRow(ctx, holds, id, 'hold')),
});

export const listHolds = defineOperation({
  name: 'holds.list',
  summary: 'List holds',
  kind: 'read',
  method: 'GET',
  path: '/holds',
  permission: 'payments:read',
  input: z.strictObject({
    ...listFields,
    customer: referenceField.optional(),
    payment: referenceField.optional(),
    open: flagField.optional().describe('Whether anything is still held.'),
  }),
  output: listOutput(holdSchema),
  async run(ctx, input) {
    const isOpen = sql`(${holds.amountReleased} + ${holds.amountRefunded} < ${holds.amount})`;
    const page = await listRows(ctx, holds, input, {
      where: [
        await customerFilter(ctx, holds.customerId, input.customer),
        filterBy(holds.paymentId, input.payment),
        input.open === undefined ? undefined : sql`${isOpen} = ${input.open}`,
      ],
    });
    return { ...page, data: page.data.map(presentHold) };
  },
});
