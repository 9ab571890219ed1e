import type { Metadata } from 'next';
import { cache, type ReactNode } from 'react';
import { CustomerBalance } from '@/components/customers/customer-balance';
import { CustomerContacts } from '@/components/customers/customer-contacts';
import { CustomerDetails } from '@/components/customers/customer-details';
import { EditCustomerDialog } from '@/components/customers/customer-dialogs';
import { ParkedAlert } from '@/components/customers/parked-alert';
import { CustomerInvoices } from '@/components/invoices/customer-invoices';
import { CustomerCheckouts } from '@/components/payments/customer-checkouts';
import { CustomerMethods } from '@/components/payments/customer-methods';
import { CustomerPayments } from '@/components/payments/customer-payments';
import { PortalMenu } from '@/components/portal/portal-menu';
import { CustomerDataItems, DeleteCustomerItem } from '@/components/retention/customer-data-items';
import { CustomerLinks } from '@/components/sharing/customer-links';
import { CustomerStripeInvoices } from '@/components/stripe-move/customer-stripe-invoices';
import { CustomerSubscriptions } from '@/components/subscriptions/customer-subscriptions';
import { CustomerRecurring } from '@/components/recurring/customer-recurring';
import { Timeline } from '@/components/timeline/timeline';
import { Menu } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { CustomerUsage } from '@/components/usage/customer-usage';
import { query } from '@/lib/api/query';
import { getCustomer } from '@/lib/customers/operations';

interface CustomerPageProps {
  params: Promise<{ id: string }>;
}

const loadCustomer = cache((id: string) => query(getCustomer, { customer: id }));

export async function generateMetadata({ params }: CustomerPageProps): Promise<Metadata> {
  return { title: (await loadCustomer((await params).id)).name };
}

export default async function CustomerPage({ params }: CustomerPageProps): Promise<ReactNode> {
  const customer = await loadCustomer((await params).id);
  return (
    <Page
      title={customer.name}
      description={customer.email}
      back={{ href: '/customers', label: 'Customers' }}
      actions={
        <>
          <PortalMenu customer={customer} />
          <EditCustomerDialog customer={customer} />
          <Can permission="customers:write">
            <Menu>
              <CustomerDataItems id={customer.id} name={customer.name} />
              <DeleteCustomerItem id={customer.id} name={customer.name} />
            </Menu>
          </Can>
        </>
      }
      aside={
        <>
          <CustomerBalance customer={customer} />
          <CustomerMethods customer={customer} />
          <CustomerDetails customer={customer} />
          <CustomerContacts customer={customer} />
        </>
      }
    >
      <ParkedAlert customer={customer} />
      <CustomerSubscriptions customer={customer} />
      <CustomerRecurring customer={customer.id} />
      <CustomerUsage customer={customer.id} />
      <CustomerInvoices customer={customer} />
      <CustomerStripeInvoices customer={customer.id} />
      <CustomerPayments customer={customer} />
      <CustomerCheckouts customer={customer.id} />
      <CustomerLinks customer={customer.id} />
      <Timeline customer={customer.id} />
    </Page>
  );
}
