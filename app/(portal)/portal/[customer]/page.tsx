import type { ReactNode } from 'react';
import { BillingDetails, PaymentMethodSection } from '@/components/portal/billing-details';
import { InvoiceTable, UnpaidInvoices } from '@/components/portal/invoices';
import { PlanChooser } from '@/components/portal/plan-chooser';
import { Seats } from '@/components/portal/seats';
import { SubscriptionCard } from '@/components/portal/subscription-card';
import { Usage } from '@/components/portal/usage';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { loadAccount, portalQuery } from '@/lib/api/portal-session';
import { translator } from '@/lib/core/messages';
import { getOverview } from '@/lib/portal/account-operations';
import { listOwnInvoices } from '@/lib/portal/invoice-operations';
import { portalPath } from '@/lib/portal/links';
import { listSeatPools } from '@/lib/portal/seat-operations';

export default async function PortalPage({
  params,
}: {
  params: Promise<{ customer: string }>;
}): Promise<ReactNode> {
  const { customer } = await loadAccount((await params).customer);
  const [overview, pools, invoices] = await Promise.all([
    portalQuery(customer.id, getOverview, {}),
    portalQuery(customer.id, listSeatPools, {}),
    portalQuery(customer.id, listOwnInvoices, { limit: 6 }),
  ]);
  const t = translator(customer.locale, 'portal');
  const allInvoices = invoices.data.length > 0 && (
    <ButtonLink size="sm" href={`${portalPath(customer.id)}/invoices`}>
      {t('invoices.all')}
    </ButtonLink>
  );
  // A provider that runs a subscription keeps its payment method, and one added here would not pay for it.
  const paysAtProvider =
    overview.subscriptions.length > 0 &&
    overview.subscriptions.every(({ subscription }) => subscription.native);
  return (
    <>
      <h1 className="-mb-3 text-xl font-semibold tracking-tight wrap-anywhere">
        <bdi>{customer.name}</bdi>
      </h1>
      <UnpaidInvoices customer={customer} invoices={overview.unpaid_invoices} />
      {overview.subscriptions.map((details) => (
        <SubscriptionCard
          key={details.subscription.id}
          customer={customer}
          canPause={overview.can_pause}
          {...details}
        />
      ))}
      {overview.subscriptions.length === 0 && <PlanChooser customer={customer} offers={overview.offers} />}
      {pools.data.map((pool) => (
        <Seats key={pool.feature} customer={customer} pool={pool} />
      ))}
      <Usage customer={customer} />
      <Section title={t('invoices.title')} actions={allInvoices}>
        <InvoiceTable customer={customer} invoices={invoices.data} />
      </Section>
      <div className="grid items-start gap-8 sm:grid-cols-2">
        {(overview.payment_method || !paysAtProvider) && (
          <PaymentMethodSection customer={customer} method={overview.payment_method} />
        )}
        <BillingDetails customer={customer} />
      </div>
    </>
  );
}
