import { defineEvent } from '@/lib/operation/events';
import { recipientSchema } from './recipient-schemas';
import { settlementSchema } from './settlement-schemas';
import { holdSchema, splitSchema } from './share-schemas';

export const recipientCreated = defineEvent(
  'recipient.created',
  'A recipient was created, by hand or by a split that named a new one.',
  recipientSchema,
);
export const recipientUpdated = defineEvent(
  'recipient.updated',
  "A recipient's details or bank account changed.",
  recipientSchema,
);
export const splitCreated = defineEvent(
  'split.created',
  'A payment was split among recipients.',
  splitSchema,
);
export const splitUndone = defineEvent('split.undone', 'The split of a payment was undone.', splitSchema);
export const holdCreated = defineEvent(
  'hold.created',
  'All or part of a payment went into escrow.',
  holdSchema,
);
export const holdReleased = defineEvent('hold.released', 'All or part of a hold was released.', holdSchema);
export const settlementScheduled = defineEvent(
  'settlement.scheduled',
  'A settlement was scheduled, or a failed one was scheduled again.',
  settlementSchema,
);
export const settlementProcessed = defineEvent(
  'settlement.processed',
  'A settlement went into a batch for the bank.',
  settlementSchema,
);
export const settlementCompleted = defineEvent(
  'settlement.completed',
  'A recipient was paid.',
  settlementSchema,
);
export const settlementFailed = defineEvent(
  'settlement.failed',
  "A transfer failed, and its amount is back in the recipient's balance.",
  settlementSchema,
);
export const settlementCanceled = defineEvent(
  'settlement.canceled',
  'A settlement was canceled.',
  settlementSchema,
);
