import { eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { plans, planVersions } from '@/db/schema/catalog';
import { type PlanMigration, planMigrations } from '@/db/schema/plan-migrations';
import { subscriptions } from '@/db/schema/subscriptions';
import { isAppError } from '@/lib/core/errors';
import { instantOutput, metadataOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { type Context, inTransaction, type TransactionContext } from '@/lib/operation/context';
import { defineEvent, emit } from '@/lib/operation/events';
import { defineJob, enqueue } from '@/lib/operation/jobs';
import { findRow, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { lockSubscription } from './renew';
import { timingField } from './schemas';
import { applyMove, describeMove, leftBehind, planMove, type VersionMove } from './version-move';

const SUBSCRIPTIONS_PER_JOB = 50;
const MAX_SKIPS_KEPT = 100;

export const planMigrationSchema = z
  .object({
    id: z.string(),
    status: z.enum(['running', 'completed']),
    plan: z.string(),
    from_version: z.int().nullable().describe('Null is every older version.'),
    to_version: z.int(),
    timing: timingField,
    total: z.int(),
    moved: z.int(),
    skipped: z.int(),
    skips: z
      .array(z.object({ subscription: z.string(), reason: z.string() }))
      .describe(`The first ${MAX_SKIPS_KEPT} that were skipped.`),
    finished_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'PlanMigration' });

export type PlanMigrationView = z.output<typeof planMigrationSchema>;

export const planMigrationCompleted = defineEvent(
  'plan_migration.completed',
  "A plan's subscribers were moved to a newer version.",
  planMigrationSchema,
);

export async function presentMigration(ctx: Context, migration: PlanMigration): Promise<PlanMigrationView> {
  const [plan, version] = await Promise.all([
    requireRow(ctx, plans, migration.planId, 'plan'),
    requireRow(ctx, planVersions, migration.toVersionId, 'plan version'),
  ]);
  const { id, timing, total, moved, skipped, skips, metadata } = migration;
  return {
    id,
    status: migration.finishedAt ? 'completed' : 'running',
    plan: plan.key,
    from_version: migration.fromVersion,
    to_version: version.version,
    timing,
    total,
    moved,
    skipped,
    skips,
    finished_at: toIso(migration.finishedAt),
    metadata,
    created_at: toIso(migration.createdAt),
  };
}

/** Answers why a subscription stays where it is, or null once it has moved. */
async function tryMove(ctx: TransactionContext, id: string, move: VersionMove): Promise<string | null> {
  const subscription = await lockSubscription(ctx, id);
  if (!(await findRow(ctx, subscriptions, eq(subscriptions.id, id), leftBehind(move)))) {
    return 'It changed or ended in the meantime.';
  }
  try {
    await ctx.db.transaction(async (db) => {
      const savepoint = { ...ctx, db };
      await applyMove(savepoint, subscription, await planMove(savepoint, subscription, move));
    });
    return null;
  } catch (error) {
    if (isAppError(error)) return error.message;
    throw error;
  }
}

/** Deals with one more subscription and records that in the same transaction. False once there is none. */
async function advance(ctx: TransactionContext, migrationId: string): Promise<boolean> {
  const [migration] = await ctx.db
    .select()
    .from(planMigrations)
    .where(visible(ctx, planMigrations, eq(planMigrations.id, migrationId)))
    .for('update');
  if (!migration || migration.finishedAt) return false;

  const move = await describeMove(
    ctx,
    await requireRow(ctx, planVersions, migration.toVersionId, 'plan version'),
    migration,
  );
  const [next] = await ctx.db
    .select({ id: subscriptions.id })
    .from(subscriptions)
    .where(
      visible(ctx, subscriptions, gt(subscriptions.id, migration.lastSubscriptionId ?? ''), leftBehind(move)),
    )
    .orderBy(subscriptions.id)
    .limit(1);
  if (!next) {
    const total = migration.moved + migration.skipped;
    const finished = await updateRow(ctx, planMigrations, migrationId, { finishedAt: ctx.now, total });
    await emit(ctx, planMigrationCompleted, await presentMigration(ctx, finished), null);
    return false;
  }

  const reason = await tryMove(ctx, next.id, move);
  const counts = reason
    ? {
        skipped: migration.skipped + 1,
        skips: [...migration.skips, { subscription: next.id, reason }].slice(0, MAX_SKIPS_KEPT),
      }
    : { moved: migration.moved + 1 };
  await updateRow(ctx, planMigrations, migrationId, { ...counts, lastSubscriptionId: next.id });
  return true;
}

export const migrateSubscribers = defineJob({
  name: 'plan_migrations.run',
  payload: z.object({ migrationId: z.string() }),
  async run(ctx, payload): Promise<void> {
    for (let count = 0; count < SUBSCRIPTIONS_PER_JOB; count += 1) {
      if (!(await inTransaction(ctx, (tx) => advance(tx, payload.migrationId)))) return;
    }
    await enqueue(ctx, migrateSubscribers, payload);
  },
});
