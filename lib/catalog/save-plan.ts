// Each write raises the revision first. That locks the environment's row, so catalogue writes take turns.
import { isDeepStrictEqual } from 'node:util';
import { eq } from 'drizzle-orm';
import { type Plan, plans, type PlanVersion, planVersions } from '@/db/schema/catalog';
import { invalidRequest, invalidState } from '@/lib/core/errors';
import type { Interval } from '@/lib/core/pricing';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { raiseRevision } from '@/lib/operation/settings';
import { keyTaken } from './archive';
import { checkItems } from './check-items';
import { findCurrentPlans } from './current-plans';
import { planArchived, planCreated, planUpdated } from './events';
import { type CurrentPlan, requirePlan } from './find';
import { type PlanChanges, type PlanInput, presentPlan, presentPricing, type Pricing } from './plan-schemas';

const MAX_INTERVAL_COUNT: Record<Interval, number> = { day: 3650, week: 520, month: 120, year: 10 };

function toColumns(changes: PlanChanges): Partial<Plan> {
  return {
    name: changes.name,
    description: changes.description,
    product: changes.product,
    isDefault: changes.default,
    isPublic: changes.public,
    trialDays: changes.trial_days,
    trialNeedsPaymentMethod: changes.trial_needs_payment_method,
    taxClass: changes.tax_class,
    metadata: changes.metadata,
  };
}

function changePricing(pricing: Pricing, changes: PlanChanges): Pricing {
  return {
    currency: changes.currency ?? pricing.currency,
    interval: changes.interval ?? pricing.interval,
    interval_count: changes.interval_count ?? pricing.interval_count,
    amount: changes.amount ?? pricing.amount,
    setup_fee: changes.setup_fee ?? pricing.setup_fee,
    minimum_commitment: changes.minimum_commitment ?? pricing.minimum_commitment,
    items: changes.items ?? pricing.items,
  };
}

/** Compares as the database would hold them, where a field that is undefined is absent. */
export function isSameJson(first: unknown, second: unknown): boolean {
  const stored = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
  return isDeepStrictEqual(stored(first), stored(second));
}

async function insertVersion(ctx: TransactionContext, plan: Plan, pricing: Pricing): Promise<PlanVersion> {
  const { interval_count, setup_fee, minimum_commitment, ...sameNames } = pricing;
  const longest = MAX_INTERVAL_COUNT[pricing.interval];
  if (interval_count > longest) {
    throw invalidRequest(
      'interval_count',
      'A period can be at most ten years long.',
      `Use ${longest} or less.`,
    );
  }
  const forBasePlans = (['setup_fee', 'minimum_commitment'] as const).find((field) => pricing[field] > 0);
  if (plan.kind === 'addon' && forBasePlans) {
    throw invalidRequest(forBasePlans, `${forBasePlans} is for base plans, not add-ons.`, 'Leave it out.');
  }
  await checkItems(ctx, pricing.items);
  return insertRow(ctx, planVersions, {
    ...newRow(ctx, 'ver'),
    ...sameNames,
    planId: plan.id,
    version: plan.version,
    intervalCount: interval_count,
    setupFee: setup_fee,
    minimumCommitment: minimum_commitment,
  });
}

/** Those whom the default plan covers have no subscription, so nothing could ever be billed. */
function checkDefault({ plan, version }: CurrentPlan): void {
  if (!plan.isDefault) return;
  if (plan.kind === 'addon')
    throw invalidRequest('default', 'An add-on cannot be the default plan.', 'Choose a base plan.');
  if (plan.archivedAt)
    throw invalidState(`${plan.name} is archived.`, 'Restore it before making it the default.');
  if (version.amount > 0 || version.items.some((item) => item.overage === 'charge')) {
    throw invalidRequest(
      'default',
      'The default plan must be free, because those whom it covers are never invoiced.',
      'Remove its fee and its charges for usage, or do not make it the default.',
    );
  }
}

async function clearDefault(ctx: TransactionContext): Promise<void> {
  for (const { plan, version } of await findCurrentPlans(ctx, eq(plans.isDefault, true))) {
    const former = await updateRow(ctx, plans, plan.id, { isDefault: false });
    await emit(ctx, planUpdated, presentPlan({ plan: former, version }), null);
  }
}

export async function insertPlan(ctx: TransactionContext, input: PlanInput): Promise<CurrentPlan> {
  await raiseRevision(ctx);
  const { key, name, kind = 'base', group, currency, interval, amount } = input;
  const holder = await findRow(ctx, plans, eq(plans.key, key));
  if (holder) throw keyTaken('plan', key, holder);
  if (input.default) await clearDefault(ctx);

  const plan = await insertRow(ctx, plans, {
    ...toColumns(input),
    ...newRow(ctx, 'plan'),
    key,
    name,
    kind,
    group,
    version: 1,
  });
  const plain = {
    currency,
    interval,
    amount,
    interval_count: 1,
    setup_fee: 0,
    minimum_commitment: 0,
    items: [],
  };
  const created = { plan, version: await insertVersion(ctx, plan, changePricing(plain, input)) };
  checkDefault(created);
  await emit(ctx, planCreated, presentPlan(created), null);
  return created;
}

/** A change of price or items makes a new version. Subscribers keep the one that they have. */
export async function editPlan(
  ctx: TransactionContext,
  key: string,
  changes: PlanChanges,
): Promise<CurrentPlan> {
  await raiseRevision(ctx);
  const before = await requirePlan(ctx, key);
  const pricing = changePricing(presentPricing(before.version), changes);
  const repriced = !isSameJson(pricing, presentPricing(before.version));
  if (changes.default && !before.plan.isDefault) await clearDefault(ctx);

  const plan = await updateRow(ctx, plans, before.plan.id, {
    ...toColumns(changes),
    version: before.plan.version + (repriced ? 1 : 0),
  });
  const after = { plan, version: repriced ? await insertVersion(ctx, plan, pricing) : before.version };
  checkDefault(after);
  if (!isSameJson(before, after)) await emit(ctx, planUpdated, presentPlan(after), null);
  return after;
}

export async function setPlanArchived(
  ctx: TransactionContext,
  key: string,
  archived: boolean,
): Promise<CurrentPlan> {
  await raiseRevision(ctx);
  const { plan, version } = await requirePlan(ctx, key);
  if (archived === (plan.archivedAt !== null)) return { plan, version };
  if (plan.isDefault) {
    throw invalidState(
      `${plan.name} is the default plan, so customers without a subscription rely on it.`,
      'Make another plan the default, or none, first.',
    );
  }
  if (!archived) await checkItems(ctx, version.items);
  const changed = {
    plan: await updateRow(ctx, plans, plan.id, { archivedAt: archived ? ctx.now : null }),
    version,
  };
  await emit(ctx, archived ? planArchived : planUpdated, presentPlan(changed), null);
  return changed;
}
