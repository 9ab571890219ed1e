import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Can } from '@/components/ui/operation-provider';
import { Table } from '@/components/ui/table';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import type { PlanView } from '@/lib/catalog/plan-schemas';
import { AddCurrencyDialog } from './add-currency-dialog';
import { loadPlans } from './load-catalog';
import { isMonthly, productOf } from './plan-variants';
import { priceInWords } from './plan-words';

/** The other intervals and currencies in which the same product is sold. */
export async function ProductPrices({
  plan,
  features,
}: {
  plan: PlanView;
  features: FeatureView[];
}): Promise<ReactNode> {
  const others = (await loadPlans()).filter(
    (other) =>
      other.id !== plan.id &&
      productOf(other) === productOf(plan) &&
      other.kind === plan.kind &&
      other.group === plan.group,
  );
  const hasYearly = others.some(
    ({ interval, currency }) => interval === 'year' && currency === plan.currency,
  );
  const actions = (
    <Can permission="catalog:write">
      {isMonthly(plan) && !hasYearly && (
        <ButtonLink size="sm" href={`/plans/new?from=${plan.id}&interval=year`}>
          Add a yearly price
        </ButtonLink>
      )}
      <AddCurrencyDialog planId={plan.id} />
    </Can>
  );
  return (
    <Section title="Other prices" actions={actions}>
      <Table
        label="Other prices"
        rows={others}
        rowHref={(other) => `/plans/${other.id}`}
        empty="None. Other intervals and currencies share this plan's card on the pricing page."
        columns={[
          { header: 'Plan', cell: (other) => other.name },
          { header: 'Price', cell: (other) => priceInWords(other, features) },
        ]}
      />
    </Section>
  );
}
