// The queue's own tables. Its public view leaves out the payload, which names the environment.
// They are declared here rather than in db/schema because graphile-worker migrates them itself.
import { sql } from 'drizzle-orm';
import { bigint, integer, json, pgSchema, smallint, text, timestamp } from 'drizzle-orm/pg-core';

const queue = pgSchema('graphile_worker');

export const jobs = queue.table('_private_jobs', {
  id: bigint({ mode: 'number' }).notNull(),
  taskId: integer().notNull(),
  payload: json().notNull(),
  key: text(),
  attempts: smallint().notNull(),
  maxAttempts: smallint().notNull(),
  lastError: text(),
  runAt: timestamp({ withTimezone: true }).notNull(),
  lockedAt: timestamp({ withTimezone: true }),
  lockedBy: text(),
  createdAt: timestamp({ withTimezone: true }).notNull(),
});

export const tasks = queue.table('_private_tasks', {
  id: integer().notNull(),
  identifier: text().notNull(),
});

export const jobEnvironmentId = sql`(${jobs.payload} ->> 'environmentId')`;
