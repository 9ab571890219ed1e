import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { listStripeInvoices } from '@/lib/imports/stripe/operations';
import { STRIPE_INVOICE_COLUMNS } from './invoice-columns';

export async function CustomerStripeInvoices({ customer }: { customer: string }): Promise<ReactNode> {
  const page = await query(listStripeInvoices, { customer, limit: 5 });
  if (page.data.length === 0) return null;
  const viewAll = page.has_more && (
    <ButtonLink size="sm" href={`/settings/stripe/invoices?customer=${customer}`}>
      View all
    </ButtonLink>
  );
  return (
    <Section title="Invoices from Stripe" actions={viewAll}>
      <Table label="Invoices from Stripe" rows={page.data} columns={STRIPE_INVOICE_COLUMNS} />
    </Section>
  );
}
