import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Badge, StatusBadge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { DateTime } from '@/components/ui/date-time';
import type { SubscriptionView } from '@/lib/subscriptions/schemas';
import { pricePerPeriod } from './price-per-period';

export function SubscriptionStatus({ subscription }: { subscription: SubscriptionView }): ReactNode {
  const { status, cancel_at_period_end, pending_invoice } = subscription;
  if (status === 'incomplete' && !pending_invoice) return <StatusBadge status="scheduled" />;
  return (
    <span className="inline-flex flex-wrap gap-1">
      <StatusBadge status={status} tone={status === 'suspended' ? 'danger' : undefined} />
      {cancel_at_period_end && status !== 'canceled' && <Badge tone="warning">Ending</Badge>}
    </span>
  );
}

/** What is about to happen to a subscription, or is holding it up. */
export function SubscriptionNotices({ subscription }: { subscription: SubscriptionView }): ReactNode {
  const { id, status, payment_url, pending_invoice, scheduled_change, currency } = subscription;
  const payActions = payment_url && (
    <span className="flex gap-2">
      <CopyButton value={payment_url}>Copy payment link</CopyButton>
      <ButtonLink
        size="sm"
        href={pending_invoice ? `/invoices/${pending_invoice}` : `/invoices?subscription=${id}`}
      >
        View invoice
      </ButtonLink>
    </span>
  );
  return (
    <>
      {pending_invoice && (
        <Alert tone="warning" action={payActions}>
          {status === 'incomplete' ? 'It starts' : 'A change applies'} once its invoice is paid.
        </Alert>
      )}
      {subscription.past_due_since && (
        <Alert tone="danger" action={payActions}>
          Unpaid since <DateTime value={subscription.past_due_since} />.
          {status === 'suspended' && ' It has no access, and does not renew until this is settled.'}
        </Alert>
      )}
      {scheduled_change && (
        <Alert>
          Changes to {scheduled_change.plan_name},{' '}
          {pricePerPeriod(scheduled_change.recurring_amount, { ...scheduled_change, currency })}, on{' '}
          <DateTime value={scheduled_change.effective_at} />.
        </Alert>
      )}
      {subscription.cancel_at_period_end && status !== 'canceled' && (
        <Alert tone="warning">
          Ends on <DateTime value={subscription.current_period_end} />.
        </Alert>
      )}
    </>
  );
}
