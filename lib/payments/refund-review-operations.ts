// A person decides a refund that its provider cannot account for.
import { z } from 'zod';
import { refunds } from '@/db/schema/payments';
import { invalidState } from '@/lib/core/errors';
import { nameField, referenceField } from '@/lib/core/fields';
import { lockRow } from '@/lib/customers/find';
import type { TransactionContext } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { updateRow } from '@/lib/operation/rows';
import type { RefundState } from '@/lib/providers/types';
import { presentRefund, refundSchema, type RefundView } from './schemas';
import { settleRefund } from './send-refund';

const action = {
  kind: 'write',
  method: 'POST',
  permission: 'payments:write',
  movesMoney: true,
  output: refundSchema,
} as const;
const byId = z.strictObject({ id: referenceField });

async function decide(
  ctx: TransactionContext,
  id: string,
  outcome: Pick<RefundState, 'status' | 'failure'>,
): Promise<RefundView> {
  const { status, needsReview, amount } = await lockRow(ctx, refunds, id, 'refund');
  if (!needsReview) {
    throw invalidState(
      `This refund is ${status}, and does not need review.`,
      'Only a refund that its provider cannot account for is decided by hand.',
    );
  }
  const refund = await updateRow(ctx, refunds, id, { recordedBy: ctx.actor.name });
  return presentRefund(ctx, await settleRefund(ctx, refund, { ...outcome, reference: null, amount }));
}

export const verifyRefund = defineOperation({
  ...action,
  name: 'refunds.verify',
  summary: 'Confirm that the money of a refund that needs review went back',
  path: '/refunds/{id}/verify',
  input: byId,
  run: (ctx, { id }) => decide(ctx, id, { status: 'succeeded' }),
});

export const rejectRefund = defineOperation({
  ...action,
  name: 'refunds.reject',
  summary: 'Say that the money of a refund that needs review never went back',
  path: '/refunds/{id}/reject',
  input: byId.extend({ reason: nameField.default('The money never went back.') }),
  run: (ctx, { id, reason }) =>
    decide(ctx, id, { status: 'failed', failure: { code: 'rejected', message: reason } }),
});
