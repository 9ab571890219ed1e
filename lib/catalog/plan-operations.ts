import { eq, inArray, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { plans, planVersions } from '@/db/schema/catalog';
import { currencyField, flagField, keyField, nameField, referenceField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { archivedField, filterArchived } from './archive';
import { findCurrentPlans } from './current-plans';
import { requirePlan } from './find';
import {
  PLAN_KINDS,
  planChanges,
  planInput,
  planSchema,
  planVersionSchema,
  presentPlan,
  presentPricing,
} from './plan-schemas';
import { editPlan, insertPlan, setPlanArchived } from './save-plan';
import { countSubscribers } from './subscribers';

const onePlan = z.strictObject({ plan: referenceField.describe("A plan's key.") });

export const createPlan = defineOperation({
  name: 'plans.create',
  summary: 'Create a plan',
  kind: 'write',
  method: 'POST',
  path: '/plans',
  permission: 'catalog:write',
  input: planInput,
  output: planSchema,
  run: async (ctx, input) => presentPlan(await insertPlan(ctx, input)),
});

export const listPlans = defineOperation({
  name: 'plans.list',
  summary: 'List plans',
  kind: 'read',
  method: 'GET',
  path: '/plans',
  permission: 'catalog:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe('Part of a name, key or product.'),
    kind: z.enum(PLAN_KINDS).optional(),
    group: keyField.optional(),
    product: nameField.optional(),
    currency: currencyField.optional(),
    public: flagField.optional(),
    archived: archivedField,
  }),
  output: listOutput(planSchema),
  async run(ctx, input) {
    const inCurrency = input.currency
      ? await findCurrentPlans(ctx, eq(planVersions.currency, input.currency))
      : undefined;
    const page = await listRows(ctx, plans, input, {
      where: [
        filterArchived(plans.archivedAt, input.archived),
        searchIn([plans.name, plans.key, plans.product], input.search),
        filterBy(plans.kind, input.kind),
        filterBy(plans.group, input.group),
        filterBy(plans.product, input.product),
        filterBy(plans.isPublic, input.public),
        inCurrency &&
          inArray(
            plans.id,
            inCurrency.map(({ plan }) => plan.id),
          ),
      ],
    });
    const ids = page.data.map((plan) => plan.id);
    const oldestFirst = (await findCurrentPlans(ctx, inArray(plans.id, ids))).map(presentPlan);
    return { ...page, data: input.order === 'asc' ? oldestFirst : oldestFirst.toReversed() };
  },
});

export const getPlan = defineOperation({
  name: 'plans.get',
  summary: 'Get a plan',
  kind: 'read',
  method: 'GET',
  path: '/plans/{plan}',
  permission: 'catalog:read',
  input: z.strictObject({ plan: referenceField.describe("A plan's key or id.") }),
  output: planSchema,
  async run(ctx, input) {
    const [byId] = await findCurrentPlans(ctx, eq(plans.id, input.plan));
    return presentPlan(byId ?? (await requirePlan(ctx, input.plan)));
  },
});

export const updatePlan = defineOperation({
  name: 'plans.update',
  summary: 'Change a plan. A new price or items make a new version, and subscribers keep theirs',
  kind: 'write',
  method: 'PATCH',
  path: '/plans/{plan}',
  permission: 'catalog:write',
  input: planChanges.extend(onePlan.shape),
  output: planSchema,
  run: async (ctx, { plan, ...changes }) => presentPlan(await editPlan(ctx, plan, changes)),
});

export const listPlanVersions = defineOperation({
  name: 'plans.list_versions',
  summary: "List a plan's versions",
  kind: 'read',
  method: 'GET',
  path: '/plans/{plan}/versions',
  permission: 'catalog:read',
  input: onePlan.extend(listFields),
  output: listOutput(planVersionSchema),
  async run(ctx, input) {
    const { plan } = await requirePlan(ctx, input.plan);
    const counts = await countSubscribers(ctx, [plan.id]);
    const page = await listRows(ctx, planVersions, input, {
      where: [eq(planVersions.planId, plan.id), isNull(planVersions.negotiatedFor)],
      sortBy: planVersions.version,
    });
    const data = page.data.map((row) => ({
      id: row.id,
      plan: plan.key,
      version: row.version,
      current: row.version === plan.version,
      ...presentPricing(row),
      subscribers: counts.find(({ version }) => version === row.version)?.subscribers ?? 0,
      created_at: toIso(row.createdAt),
    }));
    return { ...page, data };
  },
});

export const duplicatePlan = defineOperation({
  name: 'plans.duplicate',
  summary: 'Copy a plan under a new key, with any changes',
  kind: 'write',
  method: 'POST',
  path: '/plans/{plan}/duplicate',
  permission: 'catalog:write',
  input: planChanges.extend({ ...onePlan.shape, key: keyField }),
  output: planSchema,
  async run(ctx, { plan: original, ...changes }) {
    const { plan, version } = await requirePlan(ctx, original);
    const copy = await insertPlan(ctx, {
      name: plan.name,
      description: plan.description,
      product: plan.product,
      kind: plan.kind,
      group: plan.group,
      public: plan.isPublic,
      trial_days: plan.trialDays,
      trial_needs_payment_method: plan.trialNeedsPaymentMethod,
      tax_class: plan.taxClass,
      metadata: plan.metadata,
      ...presentPricing(version),
      ...changes,
    });
    return presentPlan(copy);
  },
});

export const archivePlan = defineOperation({
  name: 'plans.archive',
  summary: 'Close a plan to new subscribers',
  kind: 'write',
  method: 'POST',
  path: '/plans/{plan}/archive',
  permission: 'catalog:write',
  input: onePlan,
  output: planSchema,
  run: async (ctx, input) => presentPlan(await setPlanArchived(ctx, input.plan, true)),
});

export const restorePlan = defineOperation({
  name: 'plans.restore',
  summary: 'Put an archived plan back on sale',
  kind: 'write',
  method: 'POST',
  path: '/plans/{plan}/restore',
  permission: 'catalog:write',
  input: onePlan,
  output: planSchema,
  run: async (ctx, input) => presentPlan(await setPlanArchived(ctx, input.plan, false)),
});
