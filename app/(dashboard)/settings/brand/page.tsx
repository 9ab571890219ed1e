import type { ReactNode } from 'react';
import { BrandEditor } from '@/components/sellers/brand-editor';
import type { SearchParams } from '@/components/ui/data-table';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getSeller, getSellerLogo } from '@/lib/sellers/operations';

export const metadata = { title: 'Brand' };

export default async function BrandPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { seller: chosen } = await searchParams;
  const id = String(chosen ?? 'default');
  const [seller, { logo }] = await Promise.all([query(getSeller, { id }), query(getSellerLogo, { id })]);
  return (
    <Page
      title="Brand"
      description="How you look in the portal, on payment pages and invoices, and in e-mails."
      back={chosen ? { href: `/settings/sellers/${seller.id}`, label: seller.name } : undefined}
    >
      <BrandEditor key={seller.id} seller={seller} logo={logo} />
    </Page>
  );
}
