import { defineEvent } from '@/lib/operation/events';
import { taxRateSchema } from './schemas';

export const taxRateCreated = defineEvent('tax_rate.created', 'A tax rate was added.', taxRateSchema);
export const taxRateUpdated = defineEvent('tax_rate.updated', 'A tax rate was changed.', taxRateSchema);
export const taxRateDeleted = defineEvent('tax_rate.deleted', 'A tax rate was deleted.', taxRateSchema);
