import { defineEvent } from '@/lib/operation/events';
import { creditNoteSchema, invoiceSchema } from './schemas';

export const invoiceCreated = defineEvent('invoice.created', 'A draft was created.', invoiceSchema);
export const invoiceUpdated = defineEvent('invoice.updated', 'A draft was edited.', invoiceSchema);
export const invoiceDeleted = defineEvent('invoice.deleted', 'A draft was moved to the bin.', invoiceSchema);
export const invoiceRestored = defineEvent(
  'invoice.restored',
  'A draft was restored from the bin.',
  invoiceSchema,
);
export const invoiceFinalized = defineEvent(
  'invoice.finalized',
  'An invoice was numbered and issued.',
  invoiceSchema,
);
export const invoiceSubmitted = defineEvent(
  'invoice.submitted',
  'A draft was submitted for approval.',
  invoiceSchema,
);
export const invoiceApproved = defineEvent(
  'invoice.approved',
  'A submitted draft was approved.',
  invoiceSchema,
);
export const invoiceRejected = defineEvent(
  'invoice.rejected',
  'A submitted draft was sent back.',
  invoiceSchema,
);
export const invoiceSent = defineEvent(
  'invoice.sent',
  'Someone asked for an invoice to be e-mailed.',
  invoiceSchema,
);
export const invoiceRescheduled = defineEvent(
  'invoice.rescheduled',
  'An invoice was split into instalments, or one of them was waived or cancelled.',
  invoiceSchema,
);
export const invoicePaid = defineEvent('invoice.paid', 'Nothing more is due on an invoice.', invoiceSchema);
export const invoicePaymentFailed = defineEvent(
  'invoice.payment_failed',
  "An invoice's charge failed, or there was no payment method to charge.",
  invoiceSchema,
);
export const invoiceActionRequired = defineEvent(
  'invoice.action_required',
  "An invoice's charge needs the customer to authenticate.",
  invoiceSchema,
);
export const invoiceReminded = defineEvent(
  'invoice.reminded',
  'An invoice reached its due date unpaid, or a later reminder fell due.',
  invoiceSchema,
);
export const invoiceVoided = defineEvent(
  'invoice.voided',
  'An invoice was voided, or expired.',
  invoiceSchema,
);
export const invoiceWrittenOff = defineEvent(
  'invoice.written_off',
  'An invoice was written off.',
  invoiceSchema,
);
export const creditNoteIssued = defineEvent(
  'credit_note.issued',
  'A credit note was issued.',
  creditNoteSchema,
);
