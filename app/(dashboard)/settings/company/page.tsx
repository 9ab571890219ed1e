import type { ReactNode } from 'react';
import { SellerForm } from '@/components/sellers/seller-form';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getSeller } from '@/lib/sellers/operations';

export const metadata = { title: 'Company' };

export default async function CompanyPage(): Promise<ReactNode> {
  const seller = await query(getSeller, { id: 'default' });
  return (
    <Page
      title="Company"
      description="Who your invoices come from. Those already issued keep the name, address and tax IDs that they had."
    >
      <SellerForm key={seller.id} seller={seller} />
    </Page>
  );
}
