import { defineEvent } from '@/lib/operation/events';
import { endpointSchema } from './schemas';

export const endpointPinged = defineEvent(
  'webhook_endpoint.pinged',
  'A test was sent. Only the endpoint under test gets it.',
  endpointSchema,
);
export const endpointDisabled = defineEvent(
  'webhook_endpoint.disabled',
  'An endpoint was disabled, because it kept failing or answered 410 Gone.',
  endpointSchema,
);
