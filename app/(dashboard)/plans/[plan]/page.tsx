import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadEveryFeature, loadPlan } from '@/components/plans/load-catalog';
import { PlanActions } from '@/components/plans/plan-actions';
import { PlanPreview } from '@/components/plans/plan-preview';
import { PlanSubscribers } from '@/components/plans/plan-subscribers';
import { PlanVersions } from '@/components/plans/plan-versions';
import { PlanBadges, priceInWords } from '@/components/plans/plan-words';
import { ProductPrices } from '@/components/plans/product-prices';
import { ButtonLink } from '@/components/ui/button';
import { Copyable } from '@/components/ui/copy-button';
import { DescriptionList } from '@/components/ui/description-list';
import { Page } from '@/components/ui/page';

interface PlanPageProps {
  params: Promise<{ plan: string }>;
}

export async function generateMetadata({ params }: PlanPageProps): Promise<Metadata> {
  return { title: (await loadPlan((await params).plan)).name };
}

export default async function PlanPage({ params }: PlanPageProps): Promise<ReactNode> {
  const [plan, features] = await Promise.all([loadPlan((await params).plan), loadEveryFeature()]);
  const aside = (
    <div className="flex flex-col gap-4">
      <PlanPreview plan={plan} features={features} />
      <DescriptionList
        items={[
          { label: 'Key', value: <Copyable value={plan.key} /> },
          plan.group !== 'main' && { label: 'Group', value: plan.group },
          { label: 'Tax class', value: plan.tax_class ?? 'Standard' },
          plan.trial_days > 0 && {
            label: 'Trial',
            value: plan.trial_needs_payment_method ? 'Needs a payment method' : 'No payment method needed',
          },
        ]}
      />
    </div>
  );
  return (
    <Page
      title={plan.name}
      description={priceInWords(plan, features)}
      badge={<PlanBadges plan={plan} />}
      back={{ href: '/plans', label: 'Plans' }}
      actions={<PlanActions plan={plan} />}
      aside={aside}
    >
      <PlanSubscribers plan={plan} />
      <PlanVersions
        plan={plan}
        features={features}
        actions={
          plan.version > 1 && (
            <ButtonLink size="sm" href={`/plans/${plan.key}/migrate`}>
              Move subscribers
            </ButtonLink>
          )
        }
      />
      <ProductPrices plan={plan} features={features} />
    </Page>
  );
}
