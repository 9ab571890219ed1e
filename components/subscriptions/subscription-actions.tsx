import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Menu } from '@/components/ui/menu';
import { can, query } from '@/lib/api/query';
import type { reactivate } from '@/lib/subscriptions/edit-operations';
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
      {status === 'paused' && <ResumeDialog subscription={subscription} />}
      {isRunning && <ChangeSubscriptionDialog subscription={subscription} offers={offers} />}
      <Menu>
        {status === 'trialing' && <ExtendTrialDialog subscription={subscription} />}
        {status === 'trialing' && <EndTrialDialog subscription={subscription} />}
        {status === 'active' && <RenewEarlyDialog subscription={subscription} />}
        {status === 'active' && <PauseDialog subscription={subscription} />}
        {isRunning && <CouponDialog subscription={subscription} />}
        <EditBillingDialog subscription={subscription} />
        <CancelDialog subscription={subscription} />
      </Menu>
    </SubscriptionWords>
  );
}
