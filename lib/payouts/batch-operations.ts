import { count, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import {
  recipients,
  type Settlement,
  type SettlementBatch,
  settlementBatches,
  settlements,
} from '@/db/schema/payouts';
import { CSV_TYPE, csvHeader, csvLines } from '@/lib/core/csv';
import { invalidState } from '@/lib/core/errors';
import { amountField, currencyField, metadataField, nameField, referenceField } from '@/lib/core/fields';
import { toMajorUnits } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation, fileOutput } from '@/lib/operation/operation';
import { findRows, requireRow, visible } from '@/lib/operation/rows';
import { type Payout, planBatch, processBatch } from './batches';
import { lockRecipients } from './recipients';
import { batchSchema, type BatchView, presentBatch } from './settlement-schemas';
import { completeTransfer } from './settlements';

const FILE_COLUMNS = ['reference', 'account_holder', 'account_number', 'bank_code', 'amount', 'currency'];

const byId = z.strictObject({ id: referenceField });
const termsInput = z.strictObject({
  currency: currencyField,
  include_balances: z
    .boolean()
    .default(false)
    .describe('Also pays every available balance that nobody scheduled.'),
});
const payoutSchema = z.object({
  recipient: z.string(),
  recipient_name: z.string(),
  settlement: z.string().nullable(),
  amount: z.int(),
});

function presentPayout({ recipient, settlement, amount }: Payout): z.output<typeof payoutSchema> {
  return {
    recipient: recipient.id,
    recipient_name: recipient.name,
    settlement: settlement?.id ?? null,
    amount,
  };
}

function requireBatch(ctx: Context, id: string): Promise<SettlementBatch> {
  return requireRow(ctx, settlementBatches, id, 'settlement batch');
}

function stillProcessing(ctx: Context, batchId: string): Promise<Settlement[]> {
  return findRows(ctx, settlements, eq(settlements.batchId, batchId), eq(settlements.status, 'processing'));
}

async function presenterFor(
  ctx: Context,
  batches: SettlementBatch[],
): Promise<(batch: SettlementBatch) => BatchView> {
  const { batchId, amount, status } = settlements;
  const ids = batches.map(({ id }) => id);
  const processing = await ctx.db
    .select({ batchId, count: count(), total: sql`sum(${amount})`.mapWith(Number) })
    .from(settlements)
    .where(visible(ctx, settlements, inArray(batchId, ids), eq(status, 'processing')))
    .groupBy(batchId);
  return (batch) =>
    presentBatch(
      batch,
      processing.find((row) => row.batchId === batch.id),
    );
}

export const previewBatch = defineOperation({
  name: 'settlement_batches.preview',
  summary: 'See what a batch would pay and skip, changing nothing',
  kind: 'read',
  method: 'POST',
  path: '/settlement_batches/preview',
  permission: 'payments:read',
  input: termsInput,
  output: z.object({
    currency: z.string(),
    total: z.int(),
    payouts: z.array(payoutSchema),
    skipped: z.array(
      payoutSchema.extend({ reason: z.enum(['no_bank_account', 'balance_too_low', 'batch_full']) }),
    ),
  }),
  async run(ctx, terms) {
    const { payouts, skipped, total } = await planBatch(ctx, await findRows(ctx, recipients), terms);
    return {
      currency: terms.currency,
      total,
      payouts: payouts.map(presentPayout),
      skipped: skipped.map((payout) => ({ ...presentPayout(payout), reason: payout.reason })),
    };
  },
});

export const createBatch = defineOperation({
  name: 'settlement_batches.create',
  summary: 'Process the settlements that are due',
  kind: 'write',
  method: 'POST',
  path: '/settlement_batches',
  permission: 'payments:write',
  movesMoney: true,
  input: termsInput.extend({
    expected_total: amountField.optional().describe("The preview's total. Any other is refused."),
    metadata: metadataField.optional(),
  }),
  output: batchSchema,
  async run(ctx, input) {
    const batch = await processBatch(ctx, input);
    return presentBatch(batch, { count: batch.settlementCount, total: batch.total });
  },
});

export const getBatch = defineOperation({
  name: 'settlement_batches.get',
  summary: 'Get a settlement batch',
  kind: 'read',
  method: 'GET',
  path: '/settlement_batches/{id}',
  permission: 'payments:read',
  input: byId,
  output: batchSchema,
  async run(ctx, { id }) {
    const batch = await requireBatch(ctx, id);
    return (await presenterFor(ctx, [batch]))(batch);
  },
});

export const listBatches = defineOperation({
  name: 'settlement_batches.list',
  summary: 'List settlement batches',
  kind: 'read',
  method: 'GET',
  path: '/settlement_batches',
  permission: 'payments:read',
  input: z.strictObject(listFields),
  output: listOutput(batchSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, settlementBatches, input);
    return { ...page, data: page.data.map(await presenterFor(ctx, page.data)) };
  },
});

export const getPayoutFile = defineOperation({
  name: 'settlement_batches.get_file',
  summary: "Download a batch's unfinished transfers as CSV, for the bank",
  kind: 'read',
  method: 'GET',
  path: '/settlement_batches/{id}/file',
  permission: 'books:read',
  input: byId,
  output: fileOutput,
  async run(ctx, { id }) {
    const batch = await requireBatch(ctx, id);
    const rows = (await stillProcessing(ctx, batch.id)).map(
      ({ id: reference, bankAccount, amount, currency }) => [
        reference,
        bankAccount?.holder,
        bankAccount?.number,
        bankAccount?.bank_code,
        toMajorUnits(amount, currency),
        currency,
      ],
    );
    return {
      filename: `payouts-${toIso(batch.createdAt).slice(0, 10)}-${batch.id}.csv`,
      content_type: CSV_TYPE,
      body: new TextEncoder().encode(csvHeader(FILE_COLUMNS) + csvLines(rows)),
    };
  },
});

export const completeBatch = defineOperation({
  name: 'settlement_batches.complete',
  summary: 'Record that the bank made every unfinished transfer of a batch',
  kind: 'write',
  method: 'POST',
  path: '/settlement_batches/{id}/complete',
  permission: 'payments:write',
  movesMoney: true,
  input: byId.extend({ transfer_reference: nameField }),
  output: batchSchema,
  async run(ctx, { id, transfer_reference }) {
    const batch = await requireBatch(ctx, id);
    const recipientIds = (await stillProcessing(ctx, id)).map(({ recipientId }) => recipientId);
    await lockRecipients(ctx, recipientIds);
    const unfinished = await stillProcessing(ctx, id);
    if (unfinished.length === 0) {
      throw invalidState('No transfer of this batch is unfinished.', 'There is nothing left to complete.');
    }
    for (const settlement of unfinished) await completeTransfer(ctx, settlement, transfer_reference);
    return presentBatch(batch);
  },
});
