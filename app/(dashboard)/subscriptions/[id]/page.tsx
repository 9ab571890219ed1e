import type { ReactNode } from 'react';
import { NextInvoice } from '@/components/subscriptions/next-invoice';
import { PeriodCharges } from '@/components/subscriptions/period-charges';
import { SubscriptionActions } from '@/components/subscriptions/subscription-actions';
import { SubscriptionDetails } from '@/components/subscriptions/subscription-details';
import { SubscriptionNotices, SubscriptionStatus } from '@/components/subscriptions/subscription-facts';
import { RecentInvoices } from '@/components/invoices/customer-invoices';
import { Timeline } from '@/components/timeline/timeline';
import { Section } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getSubscription } from '@/lib/subscriptions/read-operations';

export const metadata = { title: 'Subscription' };

export default async function SubscriptionPage({
  params,
  searchParams,
}: {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ period?: string }>;
}): Promise<ReactNode> {
  const subscription = await query(getSubscription, await params);
  const { period } = await searchParams;
  return (
    <Page
      title={subscription.plan_name}
      badge={<SubscriptionStatus subscription={subscription} />}
      description={
        <Link className="link" href={`/customers/${subscription.customer}`}>
          {subscription.customer_name}
        </Link>
      }
      back={{ href: '/subscriptions', label: 'Subscriptions' }}
      actions={<SubscriptionActions subscription={subscription} />}
      aside={<SubscriptionDetails subscription={subscription} />}
    >
      <Section title="What comes next">
        <SubscriptionNotices subscription={subscription} />
        <NextInvoice subscription={subscription.id} />
      </Section>
      {subscription.periods > 0 && !subscription.native && (
        <PeriodCharges subscription={subscription.id} period={period} />
      )}
      <RecentInvoices filter={{ subscription: subscription.id }} />
      <Timeline object={subscription.id} />
    </Page>
  );
}
