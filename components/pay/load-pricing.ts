import type { ComponentProps } from 'react';
import type { SearchParams } from '@/components/ui/data-table';
import { requireVisitor, visitorLocale } from '@/lib/api/payer-session';
import { listStorefrontPlans } from '@/lib/catalog/storefront-operations';
import { type PayerView, toBrand } from '@/lib/checkout/payer-views';
import { createContext } from '@/lib/operation/context';
import { execute } from '@/lib/operation/execute';
import { requireSeller } from '@/lib/sellers/find';
import type { PricingTable } from './pricing-table';

export interface PricingPageProps {
  params: Promise<{ environment: string }>;
  searchParams: SearchParams;
}

interface Pricing {
  brand: PayerView['brand'];
  isTest: boolean;
  table: ComponentProps<typeof PricingTable>;
}

export async function loadPricing({ params, searchParams }: PricingPageProps): Promise<Pricing> {
  const caller = await requireVisitor((await params).environment);
  const asked = await searchParams;
  const { data: cards } = await execute(listStorefrontPlans, caller, {});
  return {
    brand: toBrand(await requireSeller(createContext(caller))),
    isTest: caller.environment.mode === 'sandbox',
    table: { environmentId: caller.environment.id, cards, asked, locale: await visitorLocale(asked.locale) },
  };
}
