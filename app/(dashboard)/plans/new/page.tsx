import type { ReactNode } from 'react';
import { NewPlanEditor } from '@/components/plans/editor/plan-editor';
import { loadEveryFeature, loadPlan } from '@/components/plans/load-catalog';
import { copyOf, currencyVariant, isMonthly, yearlyVariant } from '@/components/plans/plan-variants';
import type { SearchParams } from '@/components/ui/data-table';
import { Page } from '@/components/ui/page';
import { query, requireAccess } from '@/lib/api/query';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import { listPlans } from '@/lib/catalog/plan-operations';
import type { PlanView } from '@/lib/catalog/plan-schemas';
import { CURRENCIES } from '@/lib/core/money';

export const metadata = { title: 'New plan' };

interface Start {
  title: string;
  description?: string;
  plan: Partial<PlanView>;
}

async function startFrom(
  { from, interval, currency }: Awaited<SearchParams>,
  features: FeatureView[],
): Promise<Start> {
  if (typeof from !== 'string') {
    const [latest] = (await query(listPlans, { limit: 1 })).data;
    return { title: 'New plan', plan: { currency: latest?.currency ?? 'USD', interval: 'month' } };
  }
  const original = await loadPlan(from);
  if (interval === 'year' && isMonthly(original)) {
    const metered = features.filter(({ type }) => type === 'metered').map(({ key }) => key);
    return {
      title: `A yearly price for ${original.name}`,
      description: 'It starts at twelve times the monthly price. Lower it to reward paying for a year.',
      plan: yearlyVariant(original, metered),
    };
  }
  if (typeof currency === 'string' && CURRENCIES.includes(currency)) {
    return {
      title: `${original.name} in ${currency}`,
      description: `The amounts are copied from ${original.currency}, not converted. Check each one.`,
      plan: currencyVariant(original, currency),
    };
  }
  return { title: 'New plan', plan: copyOf(original) };
}

export default async function NewPlanPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  await requireAccess('catalog:write');
  const features = await loadEveryFeature();
  const { title, description, plan } = await startFrom(await searchParams, features);
  return (
    <Page title={title} description={description} back={{ href: '/plans', label: 'Plans' }}>
      <NewPlanEditor key={title} plan={plan} features={features} />
    </Page>
  );
}
