import type { ReactNode } from 'react';
import { Card, Section } from '@/components/ui/card';
import { EmptyNote } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { query } from '@/lib/api/query';
import type { CustomerView } from '@/lib/customers/schemas';
import { listSubscriptions } from '@/lib/subscriptions/read-operations';
import type { SubscriptionView } from '@/lib/subscriptions/schemas';
import { NewSubscription } from './new-subscription';
import { NextInvoice } from './next-invoice';
import { SubscriptionActions } from './subscription-actions';
import { pricePerPeriod } from './price-per-period';
import { SubscriptionNotices, SubscriptionStatus } from './subscription-facts';

function SubscriptionCard({ subscription }: { subscription: SubscriptionView }): ReactNode {
  return (
    <Card className="flex flex-col gap-3">
      <div className="flex flex-wrap items-start justify-between gap-3">
        <div className="min-w-0">
          <div className="flex flex-wrap items-center gap-2">
            <Link href={`/subscriptions/${subscription.id}`} className="link font-semibold wrap-anywhere">
              {subscription.plan_name}
            </Link>
            <SubscriptionStatus subscription={subscription} />
          </div>
          <p className="text-muted-foreground">
            {pricePerPeriod(subscription.recurring_amount, subscription)}
          </p>
        </div>
        <div className="flex flex-wrap items-center gap-2">
          <SubscriptionActions subscription={subscription} />
        </div>
      </div>
      <SubscriptionNotices subscription={subscription} />
      <NextInvoice subscription={subscription.id} />
    </Card>
  );
}

export async function CustomerSubscriptions({ customer }: { customer: CustomerView }): Promise<ReactNode> {
  const { data: live } = await query(listSubscriptions, { customer: customer.id, status: 'live' });
  return (
    <Section title="Subscription" actions={<NewSubscription customer={customer.id} />}>
      {live.map((subscription) => (
        <SubscriptionCard key={subscription.id} subscription={subscription} />
      ))}
      {live.length === 0 && (
        <EmptyNote>No subscription. The default plan, if there is one, covers them.</EmptyNote>
      )}
    </Section>
  );
}
