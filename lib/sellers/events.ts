import { defineEvent } from '@/lib/operation/events';
import { sellerSchema } from './schemas';

export const sellerCreated = defineEvent('seller.created', 'A seller was added.', sellerSchema);

export const sellerUpdated = defineEvent(
  'seller.updated',
  'A seller was changed, archived, restored or made the default.',
  sellerSchema,
);
