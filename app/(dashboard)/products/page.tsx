import { Package } from 'lucide-react';
import type { ReactNode } from 'react';
import { ProductFields } from '@/components/products/product-fields';
import { SectionTabs } from '@/components/shell/section-tabs';
import { ActionButton } from '@/components/ui/action-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu } from '@/components/ui/menu';
import { Money } from '@/components/ui/money';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import {
  type createProduct,
  type deleteProduct,
  listProducts,
  type updateProduct,
} from '@/lib/catalog/product-operations';
import type { ProductView } from '@/lib/catalog/product-schemas';

export const metadata = { title: 'Products' };

function ProductMenu({ product }: { product: ProductView }): ReactNode {
  const input = { product: product.id };
  return (
    <Can permission="catalog:write">
      <Menu label={`Actions for ${product.name}`}>
        <FormDialog<typeof updateProduct>
          operation="products.update"
          trigger="Edit"
          title={`Edit ${product.name}`}
          input={input}
          defaults={product}
        >
          <ProductFields />
        </FormDialog>
        <ActionButton<typeof deleteProduct>
          operation="products.delete"
          input={input}
          destructive
          confirm={{
            title: `Delete ${product.name}?`,
            description: 'Invoices that have it keep their lines.',
            submitLabel: 'Delete',
          }}
        >
          Delete
        </ActionButton>
      </Menu>
    </Can>
  );
}

export default function ProductsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  const add = (
    <FormDialog<typeof createProduct>
      operation="products.create"
      trigger="New product"
      triggerProps={{ variant: 'primary' }}
      title="New product"
      submitLabel="Save product"
      defaults={{ currency: 'USD' }}
    >
      <ProductFields />
    </FormDialog>
  );
  return (
    <Page title="Products" tabs={<SectionTabs />} actions={add}>
      <DataTable
        noun="products"
        operation={listProducts}
        searchParams={searchParams}
        columns={[
          { header: 'Name', sort: 'name', className: 'font-medium wrap-anywhere', cell: ({ name }) => name },
          {
            header: 'Description',
            hideBelow: 'lg',
            className: 'wrap-anywhere',
            cell: ({ description }) => description,
          },
          { header: 'Tax class', hideBelow: 'md', cell: ({ tax_class }) => tax_class ?? 'Standard' },
          {
            header: 'Price',
            align: 'end',
            cell: ({ unit_amount, currency }) => <Money amount={unit_amount} currency={currency} />,
          },
          { header: '', cell: (product) => <ProductMenu product={product} /> },
        ]}
        empty={
          <EmptyState
            icon={<Package />}
            title="No saved products yet"
            description="Save what you invoice by hand, such as a workshop, and add it to a draft in one click."
          />
        }
      />
    </Page>
  );
}
