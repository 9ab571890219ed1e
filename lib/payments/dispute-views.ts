import { z } from 'zod';
import type { Customer } from '@/db/schema/customers';
import { type Dispute, DISPUTE_STATUSES } from '@/db/schema/payments';
import { instantOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { ownerFields, presentOwner } from '@/lib/customers/schemas';

export const disputeSchema = z
  .object({
    id: z.string(),
    status: z.enum(DISPUTE_STATUSES),
    ...ownerFields,
    payment: z.string(),
    refund: z.string().nullable().describe('What a lost dispute was booked as.'),
    provider_reference: z.string(),
    currency: z.string(),
    amount: z.int(),
    fee: z.int().describe("What the provider charged for it, if it says so in the payment's currency."),
    reason: z.string().nullable(),
    created_at: instantOutput,
  })
  .meta({ id: 'Dispute' });

export type DisputeView = z.output<typeof disputeSchema>;

export function presentDispute(dispute: Dispute, customer: Customer): DisputeView {
  const { id, status, currency, amount, fee, reason } = dispute;
  return {
    ...{ id, status, currency, amount, fee, reason },
    ...presentOwner(customer),
    payment: dispute.paymentId,
    refund: dispute.refundId,
    provider_reference: dispute.providerReference,
    created_at: toIso(dispute.createdAt),
  };
}
