import type { ReactNode } from 'react';
import { PrefixFields } from '@/components/sellers/prefix-fields';
import { SellerBadge, SellerMenu } from '@/components/sellers/seller-menu';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Page } from '@/components/ui/page';
import { type createSeller, listSellers } from '@/lib/sellers/operations';

export const metadata = { title: 'Sellers' };

const countryNames = new Intl.DisplayNames('en', { type: 'region' });

export default function SellersPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  const add = (
    <FormDialog<typeof createSeller>
      operation="sellers.create"
      trigger="New seller"
      triggerProps={{ variant: 'primary' }}
      title="New seller"
      description="Its address, taxes and bank details come next."
      submitLabel="Add seller"
      redirectTo="/settings/sellers/{id}"
    >
      <TextField name="name" label="Name" required />
      <PrefixFields />
    </FormDialog>
  );
  return (
    <Page
      title="Sellers"
      description="If you sell through several companies, each has its own details, numbers and brand."
      actions={add}
    >
      <DataTable
        noun="sellers"
        operation={listSellers}
        input={{ order: 'asc' }}
        searchParams={searchParams}
        exportable={false}
        rowHref={(seller) => `/settings/sellers/${seller.id}`}
        columns={[
          {
            header: 'Name',
            cell: (seller) => (
              <>
                {seller.legal_name ?? seller.name} <SellerBadge seller={seller} />
              </>
            ),
          },
          {
            header: 'Country',
            hideBelow: 'sm',
            cell: ({ address }) => (address.country ? countryNames.of(address.country) : '—'),
          },
          { header: 'Invoice prefix', cell: (seller) => seller.invoice_prefix },
          { header: '', cell: (seller) => <SellerMenu seller={seller} /> },
        ]}
      />
    </Page>
  );
}
