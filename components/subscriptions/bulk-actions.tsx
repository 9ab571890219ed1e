import type { ReactNode } from 'react';
import { BulkAction } from '@/components/ui/bulk-action';
import { TextField } from '@/components/ui/fields';

/** Resuming and cancelling at once are not here: each needs its own amount confirmed. */
export function SubscriptionBulkActions(): ReactNode {
  return (
    <>
      <BulkAction
        operation="subscriptions.pause"
        label="Pause"
        noun="subscription"
        description="None renews until it is resumed. Customers keep their access, and their usage is billed on resuming."
      />
      <BulkAction
        operation="subscriptions.reactivate"
        label="Reactivate"
        noun="subscription"
        description="Each that was set to end will renew as before."
      />
      <BulkAction
        operation="subscriptions.cancel"
        input={{ timing: 'period_end' }}
        label="Stop renewing"
        noun="subscription"
        description="Each is cancelled at the end of its period, and can be reactivated until then. One that has not started, or whose period has run out, ends now and is invoiced for any usage."
        destructive
      >
        <TextField name="reason" label="Reason" optional />
      </BulkAction>
    </>
  );
}
