import { and, count, eq, inArray, ne, sql } from 'drizzle-orm';
import { type Grant, grants, reservations, topUps } from '@/db/schema/credits';
import { type Customer, customers } from '@/db/schema/customers';
import { entities } from '@/db/schema/entities';
import {
  type Subscription,
  type SubscriptionPeriod,
  subscriptionPeriods,
  subscriptions,
} from '@/db/schema/subscriptions';
import { type Override, overrides } from '@/db/schema/usage';
import type { DecisionMessages } from '@/lib/billing/entitlements';
import { latestTerms, openingTerms } from '@/lib/billing/facts';
import { BEGINNING, instantOf, laterPosition } from '@/lib/billing/position';
import type { Terms } from '@/lib/billing/terms';
import { toTerms, versionIdsOf } from '@/lib/catalog/find';
import { groupBy } from '@/lib/core/group-by';
import { laterOf } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { findRows, visible } from '@/lib/operation/rows';
import { type CatalogView, pricedVersions } from './catalog-view';
import { decisionMessages } from './decision-messages';
import type { Meter } from './meter';

/** A subscription that has taken effect and not ended. */
export interface ActiveSubscription {
  subscription: Subscription;
  terms: Terms;
  /** From the next renewal. */
  nextTerms: Terms;
  period: SubscriptionPeriod;
}

export interface HeldCount {
  active: number;
  pendingRemoval: number;
}

/** All that decides a customer's access, apart from what changes with every event. */
export interface CustomerState {
  customer: Pick<
    Customer,
    'id' | 'createdAt' | 'timezone' | 'currency' | 'spendCap' | 'spendCaps' | 'revision'
  >;
  messages: DecisionMessages;
  catalog: CatalogView;
  activeSubscriptions: ActiveSubscription[];
  /** Why a customer who holds nothing is refused, if they once tried to or did. */
  lapse: 'past_due' | 'canceled' | null;
  /** Those that have ever taken effect, and when any that is over ended. */
  subscriptions: Pick<Subscription, 'id' | 'endedAt'>[];
  /** Usage before this instant may belong to a closed period. */
  closedUntil: Date;
  /** When the latest fact was recorded. Another process's clock may be a moment ahead of this one's. */
  changedAt: Date;
  grants: Pick<Grant, 'feature' | 'position' | 'expiresAt' | 'removals'>[];
  overrides: Override[];
  entities: Map<string, HeldCount>;
  /** Whether to look for grants and reservations. */
  usesCredits: boolean;
  topUps: { id: string; feature: string; threshold: string }[];
  /** The latest that were worked out, by feature. */
  meters: Map<string, Meter[]>;
}

export function isLive({ status }: Subscription): boolean {
  return status !== 'incomplete' && status !== 'canceled';
}

function lapseOf(all: Subscription[]): CustomerState['lapse'] {
  if (all.some(({ status, pendingInvoiceId }) => status === 'incomplete' && pendingInvoiceId))
    return 'past_due';
  return all.some(({ status }) => status === 'canceled') ? 'canceled' : null;
}

async function openPeriods(ctx: Context, customerIds: string[]): Promise<Map<string, SubscriptionPeriod>> {
  const isCurrent = and(
    eq(subscriptionPeriods.environmentId, subscriptions.environmentId),
    eq(subscriptionPeriods.subscriptionId, subscriptions.id),
    eq(subscriptionPeriods.number, subscriptions.periodNumber),
  );
  const rows = await ctx.db
    .select({ period: subscriptionPeriods })
    .from(subscriptions)
    .innerJoin(subscriptionPeriods, isCurrent)
    .where(
      visible(
        ctx,
        subscriptions,
        inArray(subscriptions.customerId, customerIds),
        ne(subscriptions.status, 'canceled'),
      ),
    );
  return new Map(rows.map(({ period }) => [period.subscriptionId, period]));
}

function grantLifetimes(
  ctx: Context,
  customerIds: string[],
): Promise<(CustomerState['grants'][number] & { customerId: string })[]> {
  const { customerId, feature, position, expiresAt, removals } = grants;
  return ctx.db
    .select({ customerId, feature, position, expiresAt, removals })
    .from(grants)
    .where(visible(ctx, grants, inArray(customerId, customerIds)));
}

function entityCounts(
  ctx: Context,
  customerIds: string[],
): Promise<(HeldCount & { customerId: string; feature: string })[]> {
  return ctx.db
    .select({
      customerId: entities.customerId,
      feature: entities.feature,
      active: count(sql`case when ${entities.status} = 'active' then 1 end`),
      pendingRemoval: count(sql`case when ${entities.status} = 'pending_removal' then 1 end`),
    })
    .from(entities)
    .where(visible(ctx, entities, inArray(entities.customerId, customerIds), ne(entities.status, 'removed')))
    .groupBy(entities.customerId, entities.feature);
}

function customerFacts(
  ctx: Context,
  ids: string[],
): Promise<(CustomerState['customer'] & { locale: string; usesCredits: boolean })[]> {
  const { id, createdAt, timezone, currency, spendCap, spendCaps, revision, locale } = customers;
  const theirs = sql`environment_id = customers.environment_id and customer_id = customers.id`;
  const usesCredits = sql<boolean>`
    (select true from ${grants} where ${theirs} limit 1) is not null
    or (select true from ${reservations} where ${theirs} limit 1) is not null`;
  return ctx.db
    .select({ id, createdAt, timezone, currency, spendCap, spendCaps, revision, locale, usesCredits })
    .from(customers)
    .where(visible(ctx, customers, inArray(customers.id, ids)));
}

const byCustomer = <Row extends { customerId: string }>(rows: Row[]): Map<string, Row[]> =>
  groupBy(rows, (row) => row.customerId);

/** Needs a snapshot or the customers' locks, or else its several reads could disagree. */
export async function loadStates(
  ctx: Context,
  catalog: CatalogView,
  customerIds: string[],
): Promise<CustomerState[]> {
  const [owners, subscriptionRows, periods, overrideRows, counts, topUpRows] = await Promise.all([
    customerFacts(ctx, customerIds),
    findRows(ctx, subscriptions, inArray(subscriptions.customerId, customerIds)),
    openPeriods(ctx, customerIds),
    findRows(ctx, overrides, inArray(overrides.customerId, customerIds)),
    entityCounts(ctx, customerIds),
    findRows(ctx, topUps, inArray(topUps.customerId, customerIds)),
  ]);
  const selections = subscriptionRows.filter(isLive).flatMap((row) => [row, row.scheduledChange ?? row]);
  const priced = await pricedVersions(ctx, catalog, selections.flatMap(versionIdsOf));
  const withCredits = owners.filter(({ usesCredits }) => usesCredits).map(({ id }) => id);
  const grantsOf = byCustomer(withCredits.length > 0 ? await grantLifetimes(ctx, withCredits) : []);

  const toActive = (subscription: Subscription): ActiveSubscription[] => {
    const terms = toTerms(subscription, priced);
    const nextTerms = subscription.scheduledChange ? toTerms(subscription.scheduledChange, priced) : terms;
    const period = periods.get(subscription.id);
    // A provider may tell us of a subscription before it has a period.
    return period ? [{ subscription, terms, nextTerms, period }] : [];
  };

  const subscriptionsOf = byCustomer(subscriptionRows);
  const overridesOf = byCustomer(overrideRows);
  const countsOf = byCustomer(counts);
  const topUpsOf = byCustomer(topUpRows);
  return owners.map(({ locale, usesCredits, ...customer }) => {
    const all = subscriptionsOf.get(customer.id) ?? [];
    const activeSubscriptions = all.filter(isLive).flatMap(toActive);
    const [ownGrants, ownOverrides] = [grantsOf.get(customer.id) ?? [], overridesOf.get(customer.id) ?? []];
    const openings = activeSubscriptions.map(({ period }) => instantOf(openingTerms(period.facts).from));
    const closedUntil = [...openings, ...all.flatMap(({ endedAt }) => endedAt ?? [])].reduce(
      laterOf,
      instantOf(BEGINNING),
    );
    const changes = [
      ...activeSubscriptions.map(({ period }) => latestTerms(period.facts).from),
      ...customer.spendCaps.map(({ from }) => from),
      ...ownGrants.map(({ position, removals }) => removals.at(-1)?.from ?? position),
    ];
    return {
      customer,
      messages: decisionMessages(locale),
      catalog,
      activeSubscriptions,
      lapse: lapseOf(all),
      subscriptions: all
        .filter(({ periodNumber }) => periodNumber > 0)
        .map(({ id, endedAt }) => ({ id, endedAt })),
      closedUntil,
      changedAt: laterOf(closedUntil, instantOf(changes.reduce(laterPosition, BEGINNING))),
      grants: ownGrants,
      overrides: ownOverrides,
      entities: new Map(countsOf.get(customer.id)?.map((held) => [held.feature, held])),
      usesCredits,
      topUps: topUpsOf.get(customer.id) ?? [],
      meters: new Map(),
    };
  });
}

export async function loadState(
  ctx: Context,
  catalog: CatalogView,
  customerId: string,
): Promise<CustomerState> {
  const [state] = await loadStates(ctx, catalog, [customerId]);
  if (!state) throw new Error(`The customer ${customerId} is gone.`);
  return state;
}
