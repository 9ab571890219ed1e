import { defineEvent } from '@/lib/operation/events';
import { importSchema } from './schemas';

export const importFinished = defineEvent(
  'import.finished',
  'An import completed, failed or was canceled. Dry runs raise no event.',
  importSchema,
);
