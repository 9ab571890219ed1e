import type { Database } from '@/db/client';
import type { TransactionContext } from './context';
import type { DueWork } from './due-work';
import type { EventHandler, EventType } from './events';
import type { Job } from './jobs';
import type { Operation } from './operation';

/** Re-derives something that is stored, and describes each difference in a sentence. */
export type BooksCheck = (ctx: TransactionContext) => Promise<string[]>;

/** All that one noun gives the API and the worker. `lib/api/modules.ts` lists them. */
export interface Module {
  operations?: Operation[];
  events?: EventType[];
  eventHandlers?: EventHandler[];
  dueWork?: DueWork[];
  jobs?: Job[];
  booksChecks?: BooksCheck[];
  /** Hourly clean-ups across all environments, such as dropping expired rows. */
  sweeps?: ((db: Database) => Promise<void>)[];
}
