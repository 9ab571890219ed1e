import { customerSchema } from '@/lib/customers/schemas';
import { defineEvent } from '@/lib/operation/events';

export const customerDeleted = defineEvent(
  'customer.deleted',
  'A customer was moved to the bin.',
  customerSchema,
);
export const customerRestored = defineEvent(
  'customer.restored',
  'A customer was restored from the bin.',
  customerSchema,
);
export const customerErased = defineEvent(
  'customer.erased',
  "A customer's personal data was erased.",
  customerSchema,
);
