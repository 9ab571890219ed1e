import { defineEvent } from '@/lib/operation/events';
import { paymentSchema } from '@/lib/payments/schemas';
import { bankFeedSchema, bankLineSchema } from './schemas';

export const bankFeedImported = defineEvent(
  'bank_feed.imported',
  'A bank statement was imported.',
  bankFeedSchema,
);
export const bankFeedRemoved = defineEvent(
  'bank_feed.removed',
  'An imported bank statement was removed.',
  bankFeedSchema,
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
