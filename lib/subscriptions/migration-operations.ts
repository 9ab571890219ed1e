import { eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import type { Customer } from '@/db/schema/customers';
import { planMigrations } from '@/db/schema/plan-migrations';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { recurringAmount } from '@/lib/billing/priced-terms';
import type { Terms } from '@/lib/billing/terms';
import { loadTerms, requirePlan } from '@/lib/catalog/find';
import { invalidState, isAppError } from '@/lib/core/errors';
import { instantOutput, keyField, metadataField, referenceField } from '@/lib/core/fields';
import { INTERVALS } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';
import { withOwners } from '@/lib/customers/find';
import { ownerFields, presentOwner } from '@/lib/customers/schemas';
import type { Context } from '@/lib/operation/context';
import { enqueue } from '@/lib/operation/jobs';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, requireRow, visible } from '@/lib/operation/rows';
import { migrateSubscribers, planMigrationSchema, presentMigration } from './plan-migration';
import { toQuote } from './quote';
import { timingField } from './schemas';
import { describeMove, leftBehind, planMove, type VersionMove } from './version-move';

const moveFields = {
  plan: keyField,
  timing: timingField
    .default('period_end')
    .describe("At each subscriber's next renewal, or now and prorated."),
  from_version: z.coerce
    .number<number | string>()
    .int()
    .min(1)
    .max(1_000_000)
    .optional()
    .describe('Only this version.'),
};

const price = { recurring_amount: z.int(), interval: z.enum(INTERVALS), interval_count: z.int() };

const subscriberSchema = z.object({
  id: z.string().describe("The subscription's."),
  ...ownerFields,
  currency: z.string(),
  before: z.object(price),
  after: z
    .object({ ...price, effective_at: instantOutput, total_now: z.int().describe('Negative for a credit.') })
    .nullable()
    .describe('Null if it would be skipped.'),
  skip_reason: z.string().nullable(),
});

async function previewSubscriber(
  ctx: Context,
  [subscription, customer]: [Subscription, Customer],
  move: VersionMove,
): Promise<z.output<typeof subscriberSchema>> {
  const priceOf = (terms: Terms): z.output<z.ZodObject<typeof price>> => ({
    recurring_amount: recurringAmount(terms, subscription.held),
    interval: terms.plan.interval,
    interval_count: terms.plan.intervalCount,
  });
  const { id, currency } = subscription;
  const known = {
    id,
    ...presentOwner(customer),
    currency,
    before: priceOf(await loadTerms(ctx, subscription)),
  };
  try {
    const { target, draft } = await planMove(ctx, subscription, move);
    const after = {
      ...priceOf(target.terms),
      effective_at: toIso(draft ? ctx.now : subscription.currentPeriodEnd),
      total_now: draft ? toQuote(draft).total : 0,
    };
    return { ...known, after, skip_reason: null };
  } catch (error) {
    if (isAppError(error)) return { ...known, after: null, skip_reason: error.message };
    throw error;
  }
}

export const previewPlanMigration = defineOperation({
  name: 'plan_migrations.preview',
  summary: "List the subscribers of a plan's older versions, and what each would pay on the current one",
  kind: 'read',
  method: 'GET',
  path: '/plan_migrations/preview',
  permission: 'subscriptions:read',
  input: z.strictObject({ ...listFields, ...moveFields }),
  output: listOutput(subscriberSchema),
  async run(ctx, input) {
    const { version } = await requirePlan(ctx, input.plan);
    const move = await describeMove(ctx, version, { timing: input.timing, fromVersion: input.from_version });
    const page = await listRows(ctx, subscriptions, input, { where: [leftBehind(move)] });
    const owned = await withOwners(ctx, page.data);
    return { ...page, data: await Promise.all(owned.map((pair) => previewSubscriber(ctx, pair, move))) };
  },
});

export const createPlanMigration = defineOperation({
  name: 'plan_migrations.create',
  summary: "Move a plan's subscribers to its current version, in the background",
  kind: 'write',
  method: 'POST',
  path: '/plan_migrations',
  permission: 'catalog:write',
  movesMoney: true,
  input: z.strictObject({
    ...moveFields,
    to_version: z
      .int()
      .min(1)
      .optional()
      .describe('The version that was previewed. If the plan has moved on, nothing starts.'),
    metadata: metadataField.optional(),
  }),
  output: planMigrationSchema,
  async run(ctx, { timing, from_version: fromVersion, metadata, ...input }) {
    const { plan, version } = await requirePlan(ctx, input.plan);
    if ((input.to_version ?? version.version) !== version.version) {
      throw invalidState(`${plan.name} is at version ${version.version}.`, 'Preview the move again.');
    }
    if (
      await findRow(
        ctx,
        planMigrations,
        eq(planMigrations.planId, plan.id),
        isNull(planMigrations.finishedAt),
      )
    ) {
      throw invalidState(
        `The subscribers of ${plan.name} are being moved already.`,
        'Wait until that has finished.',
      );
    }
    const move = await describeMove(ctx, version, { timing, fromVersion });
    const total = await ctx.db.$count(subscriptions, visible(ctx, subscriptions, leftBehind(move)));
    const values = { planId: plan.id, toVersionId: version.id, fromVersion, timing, total, metadata };
    const migration = await insertRow(ctx, planMigrations, { ...newRow(ctx, 'mig'), ...values });
    await enqueue(ctx, migrateSubscribers, { migrationId: migration.id });
    return presentMigration(ctx, migration);
  },
});

export const getPlanMigration = defineOperation({
  name: 'plan_migrations.get',
  summary: 'Get the progress of a move to a newer version',
  kind: 'read',
  method: 'GET',
  path: '/plan_migrations/{id}',
  permission: 'subscriptions:read',
  input: z.strictObject({ id: referenceField }),
  output: planMigrationSchema,
  run: async (ctx, { id }) =>
    presentMigration(ctx, await requireRow(ctx, planMigrations, id, 'plan migration')),
});

export const listPlanMigrations = defineOperation({
  name: 'plan_migrations.list',
  summary: 'List the moves of subscribers to newer versions',
  kind: 'read',
  method: 'GET',
  path: '/plan_migrations',
  permission: 'subscriptions:read',
  input: z.strictObject({ ...listFields, plan: keyField.optional() }),
  output: listOutput(planMigrationSchema),
  async run(ctx, input) {
    const only = input.plan
      ? eq(planMigrations.planId, (await requirePlan(ctx, input.plan)).plan.id)
      : undefined;
    const page = await listRows(ctx, planMigrations, input, { where: [only] });
    return {
      ...page,
      data: await Promise.all(page.data.map((migration) => presentMigration(ctx, migration))),
    };
  },
});
