import { defineEvent } from '@/lib/operation/events';
import { paymentSchema } from '@/lib/payments/schemas';
import { bankStatementSchema, bankLineSchema } from './schemas';

export const bankStatementImported = defineEvent(
  'bank_statement.imported',
  'A bank statement was imported.',
  bankStatementSchema,
);
export const bankStatementRemoved = defineEvent(
  'bank_statement.removed',
  'An imported bank statement was removed.',
  bankStatementSchema,
);
export const bankLineUpdated = defineEvent(
  'bank_line.updated',
  'A bank line was matched, posted, rejected or unmatched.',
  bankLineSchema,
);
export const paymentReversed = defineEvent(
  'payment.reversed',
  'A payment was taken back out of the books, because its match with a bank line was undone.',
  paymentSchema,
);
