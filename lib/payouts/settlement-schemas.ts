import { z } from 'zod';
import { recipients, type Settlement, SETTLEMENT_STATUSES, type SettlementBatch } from '@/db/schema/payouts';
import { instantOutput, metadataOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { requireRow, rowsById } from '@/lib/operation/rows';

export const settlementSchema = z
  .object({
    id: z.string(),
    recipient: z.string(),
    recipient_name: z.string(),
    batch: z.string().nullable(),
    status: z.enum(SETTLEMENT_STATUSES),
    currency: z.string(),
    amount: z.int(),
    scheduled_for: instantOutput,
    attempts: z.int(),
    transfer_reference: z.string().nullable(),
    failure_message: z.string().nullable(),
    completed_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Settlement' });

export const batchSchema = z
  .object({
    id: z.string(),
    currency: z.string(),
    total: z.int(),
    settlement_count: z.int(),
    processing_count: z.int().describe('How many still wait for word from the bank.'),
    processing_total: z.int(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'SettlementBatch' });

export type SettlementView = z.output<typeof settlementSchema>;
export type BatchView = z.output<typeof batchSchema>;

function toView(settlement: Settlement, recipientName: string): SettlementView {
  return {
    id: settlement.id,
    recipient: settlement.recipientId,
    recipient_name: recipientName,
    batch: settlement.batchId,
    status: settlement.status,
    currency: settlement.currency,
    amount: settlement.amount,
    scheduled_for: toIso(settlement.scheduledFor),
    attempts: settlement.attempts,
    transfer_reference: settlement.transferReference,
    failure_message: settlement.failureMessage,
    completed_at: toIso(settlement.completedAt),
    metadata: settlement.metadata,
    created_at: toIso(settlement.createdAt),
  };
}

export async function presentSettlement(ctx: Context, settlement: Settlement): Promise<SettlementView> {
  return toView(settlement, (await requireRow(ctx, recipients, settlement.recipientId, 'recipient')).name);
}

export async function presentSettlements(ctx: Context, rows: Settlement[]): Promise<SettlementView[]> {
  const ids = rows.map((row) => row.recipientId);
  const named = await rowsById(ctx, recipients, ids);
  return rows.map((row) => toView(row, named.get(row.recipientId)?.name ?? row.recipientId));
}

export function presentBatch(
  batch: SettlementBatch,
  processing?: { count: number; total: number },
): BatchView {
  return {
    id: batch.id,
    currency: batch.currency,
    total: batch.total,
    settlement_count: batch.settlementCount,
    processing_count: processing?.count ?? 0,
    processing_total: processing?.total ?? 0,
    metadata: batch.metadata,
    created_at: toIso(batch.createdAt),
  };
}
