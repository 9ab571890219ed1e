import { defineEvent } from '@/lib/operation/events';
import { customerSchema } from './schemas';

export const customerCreated = defineEvent('customer.created', 'A customer was created.', customerSchema);
export const customerUpdated = defineEvent(
  'customer.updated',
  "A customer's details changed.",
  customerSchema,
);
export const customerParked = defineEvent(
  'customer.parked',
  "A customer's billing work failed, and was set aside to be tried again.",
  customerSchema,
);
