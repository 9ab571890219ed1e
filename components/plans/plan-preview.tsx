'use client';

import { NextIntlClientProvider } from 'next-intl';
import type { ReactNode } from 'react';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import type { PlanItem } from '@/lib/core/pricing';
import pricing from '@/messages/en/pricing.json';
import type { CardItem } from './describe-item';
import { PriceChart } from './price-chart';
import { type CardPlan, PricingCard } from './pricing-card';

export interface PreviewedPlan extends Omit<CardPlan, 'items'> {
  product: string | null;
  items: PlanItem[];
}

function toCardItems(items: PlanItem[], features: FeatureView[]): CardItem[] {
  const featureOf = (wanted: string | undefined): FeatureView | undefined =>
    features.find(({ key }) => key === wanted);
  return items.flatMap((item) => {
    const feature = featureOf(item.feature);
    return feature
      ? [{ ...item, name: feature.name, type: feature.type, per_name: featureOf(item.per)?.name ?? null }]
      : [];
  });
}

/** The card that customers see, and what each priced item costs by quantity. */
export function PlanPreview({ plan, features }: { plan: PreviewedPlan; features: FeatureView[] }): ReactNode {
  const items = toCardItems(plan.items, features);
  return (
    <>
      <NextIntlClientProvider locale="en" timeZone="UTC" messages={{ pricing }}>
        <PricingCard plan={{ ...plan, items }} name={plan.product ?? plan.name} />
      </NextIntlClientProvider>
      <PriceChart items={items} fee={plan.amount} currency={plan.currency} />
    </>
  );
}
