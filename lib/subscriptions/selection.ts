// Turns what someone asked for (a plan, quantities, add-ons) into exact versions, checking that they fit together.
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type PlanVersion, planVersions } from '@/db/schema/catalog';
import type { Customer } from '@/db/schema/customers';
import { entities } from '@/db/schema/entities';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { addCalendar, sameCadence } from '@/lib/billing/periods';
import { advanceItems, isBoughtAhead, plansOf, type Terms } from '@/lib/billing/terms';
import { type CurrentPlan, requirePlan, toPricedPlans, toTerms, versionIdsOf } from '@/lib/catalog/find';
import { negotiate } from '@/lib/catalog/negotiate';
import { Decimal } from '@/lib/core/decimal';
import { AppError, invalidRequest, invalidState } from '@/lib/core/errors';
import type { Selection } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';
import { assertCurrency } from '@/lib/customers/save';
import type { Context } from '@/lib/operation/context';
import { requireRow, rowsById, rowsWith, visible } from '@/lib/operation/rows';
import { entityLimit } from '@/lib/usage/seats/entity-limit';
import type { selectionFields } from './schemas';

export interface Choice extends z.output<z.ZodObject<typeof selectionFields>> {
  /** Move to the current versions of the plan and add-ons, instead of keeping the ones held. */
  latest_version?: boolean;
}

export interface Target {
  selection: Selection;
  terms: Terms;
  /** Negotiated prices, to be stored if the choice goes ahead. */
  newVersion?: PlanVersion;
}

/** What the subscription holds now. Absent for a new one. */
type Current = { subscription: Subscription; terms: Terms } | undefined;

function assertOnSale({ plan }: CurrentPlan, kind: 'base' | 'addon', param: string): void {
  if (plan.kind !== kind) {
    const [is, fix] =
      kind === 'base' ? ['an add-on', 'Give it under addons.'] : ['no add-on', 'Give it as plan.'];
    throw invalidRequest(param, `${plan.name} is ${is}.`, fix);
  }
  if (plan.archivedAt)
    throw invalidState(`${plan.name} is archived.`, 'Choose another plan, or restore this one.');
}

async function chooseBaseVersion(ctx: Context, choice: Choice, current: Current): Promise<PlanVersion> {
  const chosen = await requirePlan(ctx, choice.plan);
  if (current?.terms.plan.key === choice.plan) {
    if (choice.latest_version) return chosen.version;
    return requireRow(ctx, planVersions, current.subscription.planVersionId, 'plan version');
  }
  assertOnSale(chosen, 'base', 'plan');
  if (current && chosen.plan.group !== current.subscription.group) {
    throw invalidRequest(
      'plan',
      `${chosen.plan.name} is in another plan group.`,
      'Subscribe to it separately.',
    );
  }
  return chosen.version;
}

type ChosenAddon = Selection['addons'][number] & { version: PlanVersion };

async function chooseAddons(
  ctx: Context,
  choice: Choice,
  current: Current,
  trials: { from: Date; timezone: string; tried: string[] },
): Promise<ChosenAddon[]> {
  const held = current?.terms.addons ?? [];
  const wanted = choice.addons ?? held.map(({ plan, quantity }) => ({ plan: plan.key, quantity }));
  const chosen: ChosenAddon[] = [];
  for (const [index, { plan: key, quantity }] of wanted.entries()) {
    const param = `addons.${index}.plan`;
    if (wanted.findIndex(({ plan }) => plan === key) < index) {
      throw invalidRequest(param, `The add-on ${key} is listed twice.`, 'List it once, with a quantity.');
    }
    const offer = await requirePlan(ctx, key, param);
    const kept = held.find(({ plan }) => plan.key === key);
    if (!kept) assertOnSale(offer, 'addon', param);

    const keepsVersion = kept && !choice.latest_version;
    const version = keepsVersion
      ? await requireRow(ctx, planVersions, kept.plan.versionId, 'plan version')
      : offer.version;
    const trialDays = trials.tried.includes(key) ? 0 : offer.plan.trialDays;
    const newTrialEnd =
      trialDays > 0 ? toIso(addCalendar(trials.from, trialDays, 'day', trials.timezone)) : null;
    chosen.push({
      planVersionId: version.id,
      version,
      quantity,
      trialEnd: kept ? kept.trialEnd : newTrialEnd,
    });
  }
  return chosen;
}

function assertAddonsFit({ plan, addons }: Terms): void {
  const index = addons.findIndex(
    (addon) => addon.plan.currency !== plan.currency || !sameCadence(addon.plan, plan),
  );
  if (index === -1) return;
  throw invalidRequest(
    `addons.${index}.plan`,
    `${addons[index]?.plan.name} is billed in another currency or at another interval than ${plan.name}.`,
    'Remove the add-on, or replace it with one that matches the plan.',
  );
}

function chooseQuantities(terms: Terms, choice: Choice, current: Current): Selection['quantities'] {
  const items = advanceItems(terms)
    .map(({ item }) => item)
    .filter(isBoughtAhead);
  for (const [feature, quantity] of Object.entries(choice.quantities ?? {})) {
    const item = items.find((candidate) => candidate.feature === feature);
    const param = `quantities.${feature}`;
    if (!item) {
      const offered = items.map((other) => other.feature).join(', ') || 'nothing';
      throw invalidRequest(
        param,
        `${feature} cannot be bought ahead on this plan.`,
        `It sells ${offered} that way.`,
      );
    }
    if (item.type === 'entity' && !Decimal(quantity).mod(1).eq(0)) {
      throw invalidRequest(param, `${param} must be a whole number.`);
    }
  }
  const merged = Object.entries({ ...current?.subscription.quantities, ...choice.quantities });
  return Object.fromEntries(merged.filter(([feature]) => items.some((item) => item.feature === feature)));
}

export async function resolveChoice(
  ctx: Context,
  customer: Customer,
  choice: Choice,
  { current, startsAt = ctx.now }: { current?: Current; startsAt?: Date } = {},
): Promise<Target> {
  const listed = await chooseBaseVersion(ctx, choice, current);
  assertCurrency(customer, listed.currency);
  const newVersion = choice.negotiated && (await negotiate(ctx, listed, customer.id, choice.negotiated));
  const base = newVersion ?? listed;
  const tried = (await rowsWith(ctx, subscriptions, 'customerId', customer.id)).flatMap(
    ({ triedAddons }) => triedAddons,
  );
  const addons = await chooseAddons(ctx, choice, current, {
    from: startsAt,
    timezone: customer.timezone,
    tried,
  });

  const priced = await toPricedPlans(ctx, [base, ...addons.map(({ version }) => version)]);
  const plans = {
    planVersionId: base.id,
    addons: addons.map(({ planVersionId, quantity, trialEnd }) => ({ planVersionId, quantity, trialEnd })),
  };
  const terms = toTerms({ ...plans, quantities: {} }, priced);
  assertAddonsFit(terms);
  const quantities = chooseQuantities(terms, choice, current);
  return { selection: { ...plans, quantities }, terms: { ...terms, quantities }, newVersion };
}

/** Fills in a selection whose versions were swapped, and refuses it if its parts no longer fit together. */
export async function checkSelection(
  ctx: Context,
  selection: Selection,
  unsaved?: PlanVersion,
): Promise<Target> {
  const stored = await rowsById(ctx, planVersions, versionIdsOf(selection));
  const terms = toTerms(
    selection,
    await toPricedPlans(ctx, [...stored.values(), ...(unsaved ? [unsaved] : [])]),
  );
  assertAddonsFit(terms);
  return { selection, terms };
}

/** Refuses terms that would leave more active entities than their hard limit. */
export async function assertEntitiesFit(
  ctx: Context,
  customer: Customer,
  to: Terms,
  from?: Terms,
): Promise<void> {
  const plans = [...plansOf(to), ...plansOf(from ?? null)];
  const items = plans.flatMap((plan) => plan.items).filter((item) => item.type === 'entity');
  for (const [feature, name] of new Map(items.map((item) => [item.feature, item.name]))) {
    const limit = await entityLimit(to, feature, ctx, customer.id);
    const theirs = [
      eq(entities.customerId, customer.id),
      eq(entities.feature, feature),
      eq(entities.status, 'active'),
    ];
    const active = await ctx.db.$count(entities, visible(ctx, entities, ...theirs));
    if (limit !== null && Decimal(limit).lt(active)) {
      throw new AppError('limit_reached', `${name}: ${active} in use, but this would allow only ${limit}.`, {
        param: `quantities.${feature}`,
        fix: 'Remove some first, or choose a larger quantity or plan.',
      });
    }
  }
}
