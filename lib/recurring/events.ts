import { instantOutput, keyField } from '@/lib/core/fields';
import { invoiceSchema } from '@/lib/invoices/schemas';
import { defineEvent, type EventType } from '@/lib/operation/events';
import { recurringInvoiceSchema } from './schemas';

export type RecurringEvent = EventType<typeof recurringInvoiceSchema>;

function define(verb: string, description: string): RecurringEvent {
  return defineEvent(`recurring_invoice.${verb}`, description, recurringInvoiceSchema);
}

export const recurringCreated = define('created', 'A recurring invoice was set up.');
export const recurringUpdated = define('updated', 'Its lines or terms were edited.');
export const recurringPaused = define('paused', 'It was paused.');
export const recurringResumed = define('resumed', 'It was resumed.');
export const recurringEnded = define('ended', 'It reached its end date, or was ended.');
export const chargingPaused = define(
  'charging_paused',
  'Its automatic charging stopped after repeated failures.',
);
export const chargingResumed = define('charging_resumed', 'Its automatic charging was switched back on.');

export const quantityRequested = defineEvent(
  'invoice.quantity_requested',
  "A recurring invoice's draft needs a quantity for a period that has closed. Repeated until it is supplied.",
  invoiceSchema.extend({ quantity_key: keyField, period_start: instantOutput, period_end: instantOutput }),
);
export const quantitySupplied = defineEvent(
  'invoice.quantity_supplied',
  'A requested quantity was supplied.',
  invoiceSchema,
);
