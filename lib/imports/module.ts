import { inArray, lt } from 'drizzle-orm';
import type { Database } from '@/db/client';
import { importErrors, imports } from '@/db/schema/imports';
import { addMilliseconds, DAY_MS, wallClock } from '@/lib/core/time';
import type { Module } from '@/lib/operation/module';
import * as events from './events';
import * as operations from './operations';
import { importJob } from './run';
import { lastStripeCheck } from './stripe/last-check';
import { copyFromStripeJob } from './stripe/move';
import * as stripeOperations from './stripe/operations';
import * as stripeSubscriptionOperations from './stripe/subscription-operations';

const KEEP_ERRORS_MS = 30 * DAY_MS;

/** The reasons quote what was in the file, which may be personal. */
async function dropOldErrors(db: Database): Promise<void> {
  const old = db
    .select({ id: imports.id })
    .from(imports)
    .where(lt(imports.finishedAt, addMilliseconds(wallClock(), -KEEP_ERRORS_MS)));
  await db.delete(importErrors).where(inArray(importErrors.importId, old));
}

export const importsModule: Module = {
  operations: Object.values({ ...operations, ...stripeOperations, ...stripeSubscriptionOperations }),
  events: Object.values(events),
  jobs: [importJob, copyFromStripeJob],
  dueWork: [lastStripeCheck],
  sweeps: [dropOldErrors],
};
