import { defineEvent } from '@/lib/operation/events';
import { contactSchema, customerSchema } from './schemas';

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

export const contactCreated = defineEvent(
  'contact.created',
  'A contact was added to a customer.',
  contactSchema,
);
export const contactUpdated = defineEvent('contact.updated', 'A contact was changed.', contactSchema);
export const contactDeleted = defineEvent(
  'contact.deleted',
  'A contact was moved to the bin.',
  contactSchema,
);
export const contactRestored = defineEvent(
  'contact.restored',
  'A contact was restored from the bin.',
  contactSchema,
);
