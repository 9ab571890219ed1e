import { type Invoice, invoices } from '@/db/schema/invoices';
import { AppError, invalidState } from '@/lib/core/errors';
import { formatMoney } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { type Context, principalOf, type TransactionContext } from '@/lib/operation/context';
import { updateRow } from '@/lib/operation/rows';
import { invoiceSubmitted } from './events';
import { approvalThreshold, assertInvoiceStatus, needsApproval } from './find';
import { emitInvoiceEvent } from './present';

/** Whoever drafts, edits or submits an invoice is one of its authors, and so is the maker of a key that does. */
export function withAuthor({ actor }: Context, authorIds: string[] = []): string[] {
  const acting = [actor.id, principalOf(actor)].filter((id) => id !== null);
  return [...new Set([...authorIds, ...acting])];
}

export function assertApproved(ctx: Context, draft: Invoice): void {
  if (draft.approval?.status === 'approved') return;
  if (draft.approval?.status === 'pending') {
    const fix = 'Have someone else approve it, which issues it.';
    throw new AppError('approval_required', 'This draft is waiting for approval.', { fix });
  }
  if (!needsApproval(ctx, draft)) return;
  const threshold = formatMoney(approvalThreshold(ctx, draft.currency) ?? 0, draft.currency);
  throw new AppError(
    'approval_required',
    `An invoice above ${threshold} must be approved before it is issued.`,
  );
}

export async function submitDraft(ctx: TransactionContext, draft: Invoice): Promise<Invoice> {
  const submitted = await updateRow(ctx, invoices, draft.id, {
    authorIds: withAuthor(ctx, draft.authorIds),
    approval: {
      status: 'pending',
      submitted_by: ctx.actor.name,
      submitted_at: toIso(ctx.now),
      decided_by: null,
      decided_at: null,
      reason: null,
    },
  });
  await emitInvoiceEvent(ctx, invoiceSubmitted, submitted);
  return submitted;
}

export async function decideApproval(
  ctx: TransactionContext,
  draft: Invoice,
  status: 'approved' | 'rejected',
  reason: string | null,
): Promise<Invoice> {
  assertInvoiceStatus(draft, ['draft'], status);
  if (draft.approval?.status !== 'pending') {
    throw invalidState(
      `This draft is not waiting for approval, so it cannot be ${status}.`,
      'Submit it first.',
    );
  }
  const principal = principalOf(ctx.actor);
  if (principal && draft.authorIds.includes(principal)) {
    throw new AppError(
      'forbidden',
      'You drafted, edited or submitted this invoice, so you cannot decide on it.',
      {
        fix: 'Ask another owner, admin or member of finance. An API key counts as the member who made it.',
      },
    );
  }
  const decision = { status, reason, decided_by: ctx.actor.name, decided_at: toIso(ctx.now) };
  return updateRow(ctx, invoices, draft.id, { approval: { ...draft.approval, ...decision } });
}
