import type { ReactNode } from 'react';
import { loadFeatures, loadPlans } from '@/components/plans/load-catalog';
import { PriceReplay } from '@/components/reports/price-replay';
import { EmptyNote } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';

export const metadata = { title: 'Try a price' };

export default async function PriceReplayPage(): Promise<ReactNode> {
  const [features, plans] = await Promise.all([loadFeatures(), loadPlans()]);
  const metered = features
    .filter(({ type, draws_from }) => (type === 'metered' || type === 'gauge') && !draws_from)
    .map(({ key, name }) => ({ value: key, label: name }));
  const currencies = [...new Set(plans.map(({ currency }) => currency))].map((code) => ({
    value: code,
    label: code,
  }));
  return (
    <Page
      title="Try a price on past usage"
      description="Finished periods are rated again by the calculation that billed them, before discounts and tax. Nothing is changed."
      back={{ href: '/reports', label: 'Reports' }}
    >
      {metered.length > 0 && currencies.length > 0 ? (
        <PriceReplay features={metered} currencies={currencies} />
      ) : (
        <EmptyNote>This needs a plan with a metered feature.</EmptyNote>
      )}
    </Page>
  );
}
