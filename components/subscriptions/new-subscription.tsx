import type { ReactNode } from 'react';
import { can, query } from '@/lib/api/query';
import { listSubscriptionOffers } from '@/lib/subscriptions/read-operations';
import { subscriptionSettingsOperations } from '@/lib/subscriptions/settings';
import { NewSubscriptionDialog } from './new-subscription-dialog';
import { SubscriptionWords } from './subscription-words';

export async function NewSubscription(props: {
  customer?: string;
  defaultOpen?: boolean;
}): Promise<ReactNode> {
  if (!(await can('subscriptions:write'))) return null;
  const [offers, settings] = await Promise.all([
    query(listSubscriptionOffers, { customer: props.customer }),
    query(subscriptionSettingsOperations.get, {}),
  ]);
  return (
    <SubscriptionWords>
      <NewSubscriptionDialog {...props} offers={offers.data} calendarBilling={settings.calendar_billing} />
    </SubscriptionWords>
  );
}
