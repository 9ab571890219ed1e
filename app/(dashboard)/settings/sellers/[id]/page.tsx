import type { ReactNode } from 'react';
import { SellerForm } from '@/components/sellers/seller-form';
import { SellerBadge, SellerMenu } from '@/components/sellers/seller-menu';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getSeller } from '@/lib/sellers/operations';

export const metadata = { title: 'Seller' };

export default async function SellerPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const seller = await query(getSeller, await params);
  return (
    <Page
      title={seller.name}
      badge={<SellerBadge seller={seller} />}
      back={{ href: '/settings/sellers', label: 'Sellers' }}
      actions={<SellerMenu seller={seller} />}
    >
      <SellerForm key={seller.id} seller={seller} />
    </Page>
  );
}
