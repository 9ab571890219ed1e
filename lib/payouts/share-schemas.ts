import { z } from 'zod';
import type { Hold } from '@/db/schema/payouts';
import { instantOutput, metadataOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';

export const portionSchema = z.object({
  recipient: z.string().describe("The recipient's external_id, or their id if they have none."),
  percent: z.string(),
  amount: z.int().describe('After commission, fee and refunds.'),
  commission: z.int(),
  fee: z.int(),
});

export const splitSchema = z
  .object({
    id: z.string().describe("The payment's id."),
    customer: z.string(),
    currency: z.string(),
    splits: z.array(
      portionSchema.extend({
        recipient_id: z.string(),
        recipient_name: z.string(),
        held: z.int(),
        amount_refunded: z.int(),
      }),
    ),
    remainder: z.int().describe('What the platform has: the share no rule assigned, commission and fees.'),
    held: z.int().describe('How much of the whole payment is in escrow.'),
  })
  .meta({ id: 'Split' });

export const holdSchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    payment: z.string(),
    status: z.enum(['held', 'released', 'refunded']),
    currency: z.string(),
    amount: z.int(),
    amount_held: z.int(),
    amount_released: z.int(),
    amount_refunded: z.int(),
    reason: z.string(),
    release_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Hold' });

export type SplitView = z.output<typeof splitSchema>;
export type HoldView = z.output<typeof holdSchema>;

export function stillHeld(hold: Hold): number {
  return hold.amount - hold.amountReleased - hold.amountRefunded;
}

function statusOf(hold: Hold): HoldView['status'] {
  if (stillHeld(hold) > 0) return 'held';
  return hold.amountReleased > 0 ? 'released' : 'refunded';
}

export function presentHold(hold: Hold): HoldView {
  return {
    id: hold.id,
    customer: hold.customerId,
    payment: hold.paymentId,
    status: statusOf(hold),
    currency: hold.currency,
    amount: hold.amount,
    amount_held: stillHeld(hold),
    amount_released: hold.amountReleased,
    amount_refunded: hold.amountRefunded,
    reason: hold.reason,
    release_at: toIso(hold.releaseAt),
    metadata: hold.metadata,
    created_at: toIso(hold.createdAt),
  };
}
