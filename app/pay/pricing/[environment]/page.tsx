import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadPricing, type PricingPageProps } from '@/components/pay/load-pricing';
import { PayFrame } from '@/components/pay/pay-frame';
import { PricingTable } from '@/components/pay/pricing-table';
import { translator } from '@/lib/core/messages';

export async function generateMetadata(props: PricingPageProps): Promise<Metadata> {
  const { brand, isTest, table } = await loadPricing(props);
  const title = `${translator(table.locale, 'pay')('pricing.title')} · ${brand.name}`;
  return { title: { absolute: title }, robots: { index: !isTest } };
}

export default async function PricingPage(props: PricingPageProps): Promise<ReactNode> {
  const { brand, isTest, table } = await loadPricing(props);
  const t = translator(table.locale, 'pay');
  return (
    <PayFrame brand={brand} locale={table.locale} isTest={isTest} wide>
      <h1 className="mt-4 text-center text-3xl font-semibold tracking-tight">{t('pricing.title')}</h1>
      <PricingTable {...table} />
      <p className="text-muted-foreground text-center">
        <a className="text-link underline" href={`/portal/sign-in/${table.environmentId}`}>
          {t('pricing.signIn')}
        </a>
      </p>
    </PayFrame>
  );
}
