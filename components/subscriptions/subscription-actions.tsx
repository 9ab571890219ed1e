import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Menu } from '@/components/ui/menu';
import { can, query } from '@/lib/api/query';
import type { reactivate } from '@/lib/subscriptions/edit-operations';
import type { syncSubscription } from '@/lib/subscriptions/native/operations';
import { listSubscriptionOffers } from '@/lib/subscriptions/read-operations';
import type { SubscriptionView } from '@/lib/subscriptions/schemas';
import {
  CancelDialog,
  ChangeSubscriptionDialog,
  CouponDialog,
  EditBillingDialog,
  EndTrialDialog,
  ExtendTrialDialog,
  PauseDialog,
  RenewEarlyDialog,
  ResumeDialog,
} from './action-dialogs';
import { SubscriptionWords } from './subscription-words';

/** Only what the subscription's state allows. */
export async function SubscriptionActions({
  subscription,
}: {
  subscription: SubscriptionView;
}): Promise<ReactNode> {
  const { id, status } = subscription;
  if (status === 'canceled' || !(await can('subscriptions:write'))) return null;
  const isRunning = status === 'trialing' || status === 'active' || status === 'past_due';
  const isOurs = !subscription.native;
  const { data: offers } = await query(listSubscriptionOffers, { subscription: id });
  return (
    <SubscriptionWords>
      {subscription.cancel_at_period_end && (
        <ActionButton<typeof reactivate>
          operation="subscriptions.reactivate"
          input={{ id }}
          success="It will renew as before"
        >
          Undo cancellation
        </ActionButton>
      )}
      {isOurs && status === 'paused' && <ResumeDialog subscription={subscription} />}
      {!isOurs && (
        <ActionButton<typeof syncSubscription>
          operation="subscriptions.sync"
          input={{ id }}
          success="It matches its provider"
        >
          Read from provider
        </ActionButton>
      )}
      {isRunning && <ChangeSubscriptionDialog subscription={subscription} offers={offers} />}
      <Menu>
        {isOurs && status === 'trialing' && <ExtendTrialDialog subscription={subscription} />}
        {isOurs && status === 'trialing' && <EndTrialDialog subscription={subscription} />}
        {isOurs && status === 'active' && <RenewEarlyDialog subscription={subscription} />}
        {isOurs && status === 'active' && <PauseDialog subscription={subscription} />}
        {isOurs && isRunning && <CouponDialog subscription={subscription} />}
        <EditBillingDialog subscription={subscription} />
        <CancelDialog subscription={subscription} />
      </Menu>
    </SubscriptionWords>
  );
}
