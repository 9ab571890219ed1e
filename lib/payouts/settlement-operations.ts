import { z } from 'zod';
import { SETTLEMENT_STATUSES, settlements } from '@/db/schema/payouts';
import {
  currencyField,
  instantField,
  metadataField,
  nameField,
  positiveAmountField,
  referenceField,
} from '@/lib/core/fields';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow } from '@/lib/operation/rows';
import { requireRecipient } from './recipients';
import { presentSettlement, presentSettlements, settlementSchema } from './settlement-schemas';
import { cancel, completeTransfer, failTransfer, lockSettlement, reschedule, schedule } from './settlements';

const byId = z.strictObject({ id: referenceField });
const step = {
  kind: 'write',
  method: 'POST',
  permission: 'payments:write',
  output: settlementSchema,
} as const;

export const scheduleSettlement = defineOperation({
  ...step,
  name: 'settlements.create',
  summary: 'Schedule a payout to a recipient',
  path: '/settlements',
  movesMoney: true,
  input: z.strictObject({
    recipient: referenceField,
    currency: currencyField,
    amount: positiveAmountField.optional().describe('All that is available, if absent.'),
    scheduled_for: instantField.optional().describe('No batch takes it before then.'),
    metadata: metadataField.optional(),
  }),
  async run(ctx, { recipient, scheduled_for, ...request }) {
    const { id: recipientId } = await requireRecipient(ctx, recipient);
    return presentSettlement(
      ctx,
      await schedule(ctx, { ...request, recipientId, scheduledFor: scheduled_for }),
    );
  },
});

export const completeSettlement = defineOperation({
  ...step,
  name: 'settlements.complete',
  summary: 'Record that the bank made a transfer',
  path: '/settlements/{id}/complete',
  movesMoney: true,
  input: byId.extend({ transfer_reference: nameField }),
  async run(ctx, { id, transfer_reference }) {
    const settlement = await lockSettlement(ctx, id, ['processing']);
    return presentSettlement(ctx, await completeTransfer(ctx, settlement, transfer_reference));
  },
});

export const failSettlement = defineOperation({
  ...step,
  name: 'settlements.fail',
  summary: 'Record that a transfer failed or came back',
  path: '/settlements/{id}/fail',
  movesMoney: true,
  input: byId.extend({ reason: nameField }),
  async run(ctx, { id, reason }) {
    const settlement = await lockSettlement(ctx, id, ['processing', 'completed']);
    return presentSettlement(ctx, await failTransfer(ctx, settlement, reason));
  },
});

export const retrySettlement = defineOperation({
  ...step,
  name: 'settlements.retry',
  summary: 'Schedule a failed settlement for the next batch',
  path: '/settlements/{id}/retry',
  movesMoney: true,
  input: byId,
  async run(ctx, { id }) {
    return presentSettlement(ctx, await reschedule(ctx, await lockSettlement(ctx, id, ['failed'])));
  },
});

export const cancelSettlement = defineOperation({
  ...step,
  name: 'settlements.cancel',
  summary: 'Cancel a scheduled or failed settlement',
  path: '/settlements/{id}/cancel',
  input: byId,
  async run(ctx, { id }) {
    return presentSettlement(ctx, await cancel(ctx, await lockSettlement(ctx, id, ['scheduled', 'failed'])));
  },
});

export const getSettlement = defineOperation({
  name: 'settlements.get',
  summary: 'Get a settlement',
  kind: 'read',
  method: 'GET',
  path: '/settlements/{id}',
  permission: 'payments:read',
  input: byId,
  output: settlementSchema,
  run: async (ctx, { id }) => presentSettlement(ctx, await requireRow(ctx, settlements, id, 'settlement')),
});

export const listSettlements = defineOperation({
  name: 'settlements.list',
  summary: 'List settlements',
  kind: 'read',
  method: 'GET',
  path: '/settlements',
  permission: 'payments:read',
  input: z.strictObject({
    ...listFields,
    recipient: referenceField.optional(),
    batch: referenceField.optional(),
    status: z.enum(SETTLEMENT_STATUSES).optional(),
  }),
  output: listOutput(settlementSchema),
  async run(ctx, input) {
    const recipient =
      input.recipient === undefined ? undefined : await requireRecipient(ctx, input.recipient);
    const page = await listRows(ctx, settlements, input, {
      where: [
        filterBy(settlements.recipientId, recipient?.id),
        filterBy(settlements.batchId, input.batch),
        filterBy(settlements.status, input.status),
      ],
    });
    return { ...page, data: await presentSettlements(ctx, page.data) };
  },
});
