import { and, count, eq, inArray, ne, sql } from 'drizzle-orm';
import { grants, reservations, topUps } from '@/db/schema/credits';
import { type Customer, customers } from '@/db/schema/customers';
import { entities } from '@/db/schema/entities';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { type Override, overrides, type UsageSpan, usageSpans } from '@/db/schema/usage';
import type { DecisionMessages } from '@/lib/billing/entitlements';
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
  /** The finished spans of its current period, in order. */
  spans: UsageSpan[];
}

export interface HeldCount {
  active: number;
  pendingRemoval: number;
}

/** All that decides a customer's access, apart from what changes with every event. */
export interface CustomerState {
  customer: Pick<
    Customer,
    'id' | 'createdAt' | 'timezone' | 'currency' | 'spendCap' | 'spendCapRemovedAt' | 'revision'
  >;
  messages: DecisionMessages;
  catalog: CatalogView;
  activeSubscriptions: ActiveSubscription[];
  /** Why a customer who holds nothing is refused, if they once tried to or did. */
  lapse: 'past_due' | 'canceled' | null;
  /** Usage before this instant may belong to a finished span. */
  settledUntil: Date;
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

export function openSpanStart({
  subscription,
  spans,
}: Pick<ActiveSubscription, 'subscription' | 'spans'>): Date {
  return spans.at(-1)?.endsAt ?? subscription.currentPeriodStart;
}

export function hasEnded({ activeSubscriptions }: CustomerState, { subscriptionId }: UsageSpan): boolean {
  return !activeSubscriptions.some(({ subscription }) => subscription.id === subscriptionId);
}

function lapseOf(all: Subscription[]): CustomerState['lapse'] {
  if (all.some(({ status, pendingInvoiceId }) => status === 'incomplete' && pendingInvoiceId))
    return 'past_due';
  return all.some(({ status }) => status === 'canceled') ? 'canceled' : null;
}

function currentSpans(ctx: Context, customerIds: string[]): Promise<{ span: UsageSpan }[]> {
  const ofCurrentPeriod = and(
    eq(usageSpans.environmentId, subscriptions.environmentId),
    eq(usageSpans.subscriptionId, subscriptions.id),
    eq(usageSpans.periodNumber, subscriptions.periodNumber),
  );
  return ctx.db
    .select({ span: usageSpans })
    .from(subscriptions)
    .innerJoin(usageSpans, ofCurrentPeriod)
    .where(visible(ctx, subscriptions, inArray(subscriptions.customerId, customerIds)))
    .orderBy(usageSpans.step);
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
  const { id, createdAt, timezone, currency, spendCap, spendCapRemovedAt, revision, locale } = customers;
  const theirs = sql`environment_id = customers.environment_id and customer_id = customers.id`;
  const usesCredits = sql<boolean>`
    (select true from ${grants} where ${theirs} limit 1) is not null
    or (select true from ${reservations} where ${theirs} limit 1) is not null`;
  return ctx.db
    .select({ id, createdAt, timezone, currency, spendCap, spendCapRemovedAt, revision, locale, usesCredits })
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
  const [owners, subscriptionRows, spanRows, overrideRows, counts, topUpRows] = await Promise.all([
    customerFacts(ctx, customerIds),
    findRows(ctx, subscriptions, inArray(subscriptions.customerId, customerIds)),
    currentSpans(ctx, customerIds),
    findRows(ctx, overrides, inArray(overrides.customerId, customerIds)),
    entityCounts(ctx, customerIds),
    findRows(ctx, topUps, inArray(topUps.customerId, customerIds)),
  ]);
  const selections = subscriptionRows.filter(isLive).flatMap((row) => [row, row.scheduledChange ?? row]);
  const priced = await pricedVersions(ctx, catalog, selections.flatMap(versionIdsOf));
  const spansOf = groupBy(
    spanRows.map(({ span }) => span),
    (span) => span.subscriptionId,
  );
  const toActive = (subscription: Subscription): ActiveSubscription => {
    const terms = toTerms(subscription, priced);
    const nextTerms = subscription.scheduledChange ? toTerms(subscription.scheduledChange, priced) : terms;
    return { subscription, terms, nextTerms, spans: spansOf.get(subscription.id) ?? [] };
  };

  const subscriptionsOf = byCustomer(subscriptionRows);
  const overridesOf = byCustomer(overrideRows);
  const countsOf = byCustomer(counts);
  const topUpsOf = byCustomer(topUpRows);
  return owners.map(({ locale, usesCredits, ...customer }) => {
    const all = subscriptionsOf.get(customer.id) ?? [];
    const activeSubscriptions = all.filter(isLive).map(toActive);
    const boundaries = [
      ...activeSubscriptions.map(openSpanStart),
      ...all.flatMap(({ endedAt }) => endedAt ?? []),
    ];
    return {
      customer,
      messages: decisionMessages(locale),
      catalog,
      activeSubscriptions,
      lapse: lapseOf(all),
      settledUntil: boundaries.reduce(laterOf, new Date(0)),
      overrides: overridesOf.get(customer.id) ?? [],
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
