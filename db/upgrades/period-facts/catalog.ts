// The features, plans and coupons that a page of customers refers to.
import type { TransactionSql } from 'postgres';
import type { CouponTerms } from '@/lib/billing/coupon-cover';
import type { PricedPlan, Terms } from '@/lib/billing/terms';
import type { FeatureType, Selection } from '@/lib/core/pricing';
import type { OldCustomer, OldSubscription } from './old-shapes';

interface Feature {
  key: string;
  name: string;
  type: FeatureType;
  aggregation: string | null;
  fallback: { value: boolean | number | string } | null;
}

export interface Catalog {
  features: Map<string, Feature>;
  /** By version id. */
  plans: Map<string, PricedPlan>;
  defaultPlan: PricedPlan | undefined;
  coupons: Map<string, CouponTerms>;
}

export const couponIdsOf = ({ couponId, earlierCouponIds }: OldSubscription): string[] =>
  couponId ? [...earlierCouponIds, couponId] : earlierCouponIds;

function versionIdsOf({ subscriptions, spans }: OldCustomer): string[] {
  const selections = subscriptions.flatMap((subscription) => [
    subscription,
    subscription.scheduledChange ?? subscription,
    subscription.pendingTransition?.selection ?? subscription,
  ]);
  const chosen = selections.flatMap((selection) => [selection, ...selection.addons]);
  const meters = spans.flatMap((span) => Object.values(span.meters));
  return [
    ...chosen.map(({ planVersionId }) => planVersionId),
    ...meters.flatMap(({ pricing }) => pricing?.plan.versionId ?? []),
  ];
}

export async function readCatalog(
  tx: TransactionSql,
  environmentId: string,
  customers: OldCustomer[],
): Promise<Catalog> {
  const versionIds = [...new Set(customers.flatMap(versionIdsOf))];
  const couponIds = [
    ...new Set(customers.flatMap(({ subscriptions }) => subscriptions.flatMap(couponIdsOf))),
  ];
  const featureRows = await tx<Feature[]>`
    select key, name, type, aggregation, fallback from features where environment_id = ${environmentId}`;
  const versions = await tx<(PricedPlan & { isDefault: boolean })[]>`
    with defaults as (
      select own.id from plans plan
      join plan_versions own on own.environment_id = plan.environment_id and plan_id = plan.id and own.version = plan.version
      where plan.environment_id = ${environmentId} and is_default and negotiated_for is null
    )
    select key, name, tax_class as "taxClass", own.id as "versionId", own.version, negotiated_for is not null as negotiated,
      currency, "interval", interval_count as "intervalCount", to_jsonb(amount) as amount, to_jsonb(setup_fee) as "setupFee",
      to_jsonb(minimum_commitment) as "minimumCommitment", items, own.id in (select id from defaults) as "isDefault"
    from plan_versions own join plans plan on plan.environment_id = own.environment_id and plan.id = plan_id
    where own.environment_id = ${environmentId} and own.id = any(${versionIds}::text[] || array(select id from defaults))`;
  const coupons = await tx<(CouponTerms & { id: string })[]>`
    select id, name, percent, to_jsonb(amount) as amount, plans, months
    from coupons where environment_id = ${environmentId} and id = any(${couponIds}::text[])`;

  const features = new Map(featureRows.map((feature) => [feature.key, feature]));
  const plans = versions.map((version) => ({
    ...version,
    items: version.items.map((item) => {
      const { type, name } = features.get(item.feature) as Feature;
      return { ...item, type, name };
    }),
  }));
  return {
    features,
    plans: new Map(plans.map((plan) => [plan.versionId, plan])),
    defaultPlan: plans.find(({ isDefault }) => isDefault),
    coupons: new Map(coupons.map(({ id, ...terms }) => [id, terms])),
  };
}

export function termsOf({ plans }: Catalog, { planVersionId, addons, quantities }: Selection): Terms {
  const planOf = (versionId: string): PricedPlan => {
    const plan = plans.get(versionId);
    if (!plan) throw new Error(`The plan version ${versionId} is missing.`);
    return plan;
  };
  return {
    plan: planOf(planVersionId),
    addons: addons.map(({ planVersionId: versionId, ...addon }) => ({ ...addon, plan: planOf(versionId) })),
    quantities,
  };
}
