import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { loadPricing, type PricingPageProps } from '@/components/pay/load-pricing';
import { PricingTable } from '@/components/pay/pricing-table';
import { BrandStyle } from '@/components/ui/brand-style';

export const metadata: Metadata = { robots: { index: false } };

/** The pricing page's cards alone, for a frame in the operator's own site. */
export default async function EmbeddedPricingPage(props: PricingPageProps): Promise<ReactNode> {
  const { brand, table } = await loadPricing(props);
  return (
    <Translated locale={table.locale} areas={['pricing']}>
      <BrandStyle color={brand.color} />
      <main className="p-4">
        <PricingTable {...table} />
      </main>
    </Translated>
  );
}
