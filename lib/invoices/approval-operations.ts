import { z } from 'zod';
import { AppError, invalidState } from '@/lib/core/errors';
import { nameField, referenceField } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { defineOperation } from '@/lib/operation/operation';
import { decideApproval, submitDraft } from './approval';
import { finalizeDraft, reviseDraft } from './drafts';
import { invoiceApproved, invoiceRejected } from './events';
import { assertInvoiceStatus, assertQuantitiesKnown, lockInvoice } from './find';
import { emitInvoiceEvent, presentInvoice } from './present';
import { invoiceSchema } from './schemas';

const action = { kind: 'write', method: 'POST', output: invoiceSchema } as const;

export const submitInvoice = defineOperation({
  ...action,
  name: 'invoices.submit',
  summary: 'Submit a draft for approval',
  path: '/invoices/{id}/submit',
  permission: 'invoices:write',
  input: z.strictObject({ id: referenceField }),
  async run(ctx, { id }) {
    const draft = await lockInvoice(ctx, id);
    assertInvoiceStatus(draft, ['draft'], 'submitted');
    assertQuantitiesKnown(draft, 'submitted');
    if (draft.approval?.status === 'pending') {
      throw invalidState(
        'This draft is already waiting for approval.',
        'It can be approved, rejected or edited.',
      );
    }
    return presentInvoice(ctx, await submitDraft(ctx, await reviseDraft(ctx, draft)));
  },
});

export const approveInvoice = defineOperation({
  ...action,
  name: 'invoices.approve',
  summary: "Approve someone else's submitted draft, which issues it",
  path: '/invoices/{id}/approve',
  permission: 'invoices:approve',
  movesMoney: true,
  input: z.strictObject({ id: referenceField, reason: nameField.optional() }),
  async run(ctx, { id, reason = null }) {
    const approved = await decideApproval(ctx, await lockInvoice(ctx, id), 'approved', reason);
    await emitInvoiceEvent(ctx, invoiceApproved, approved);
    const issued = await finalizeDraft(ctx, approved);
    if (issued.total !== approved.total) {
      const total = formatMoney(issued.total, issued.currency);
      throw new AppError(
        'price_changed',
        `Its tax has changed since it was submitted: the total is now ${total}.`,
        {
          fix: 'Reject it, and have it submitted again.',
        },
      );
    }
    return presentInvoice(ctx, issued);
  },
});

export const rejectInvoice = defineOperation({
  ...action,
  name: 'invoices.reject',
  summary: "Send someone else's submitted draft back, with a reason",
  path: '/invoices/{id}/reject',
  permission: 'invoices:approve',
  input: z.strictObject({ id: referenceField, reason: nameField }),
  async run(ctx, { id, reason }) {
    const rejected = await decideApproval(ctx, await lockInvoice(ctx, id), 'rejected', reason);
    await emitInvoiceEvent(ctx, invoiceRejected, rejected);
    return presentInvoice(ctx, rejected);
  },
});
