import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { DateRange, DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { countOf } from '@/components/ui/humanize';
import { Link } from '@/components/ui/link';
import type { SubscriptionView } from '@/lib/subscriptions/schemas';
import { pricePerPeriod } from './price-per-period';

/** A change of interval can leave a part of one. */
function afterThisPeriod(count: number, unit: string): string {
  return `, with ${count > 0 ? countOf(count, `whole ${unit}`) : `no whole ${unit}`} left after this period`;
}

function CouponValue({ subscription }: { subscription: SubscriptionView }): ReactNode {
  const { coupon, coupon_cycles_left: cycles, coupon_months_left: months } = subscription;
  return (
    <>
      <Link className="link" href={`/coupons/${coupon}`}>
        {coupon}
      </Link>
      {cycles !== null && afterThisPeriod(cycles, 'cycle')}
      {months !== null && afterThisPeriod(months, 'month')}
    </>
  );
}

export function SubscriptionDetails({ subscription }: { subscription: SubscriptionView }): ReactNode {
  const {
    plan,
    plan_name,
    plan_version,
    addons,
    trial_end,
    paused_at,
    ended_at,
    cancel_reason,
    purchase_order,
  } = subscription;
  const planLink = (
    <>
      <Link className="link" href={`/plans/${plan}`}>
        {plan_name}
      </Link>
      , version {plan_version}
      {subscription.negotiated && ', at negotiated prices'}
    </>
  );
  return (
    <Section title="Details">
      <DescriptionList
        items={[
          { label: 'Plan', value: planLink },
          addons.length > 0 && {
            label: 'Add-ons',
            value: addons
              .map((addon) => `${addon.quantity} × ${addon.plan_name}${addon.trial_end ? ' (on trial)' : ''}`)
              .join(', '),
          },
          { label: 'Price', value: pricePerPeriod(subscription.recurring_amount, subscription) },
          subscription.minimum_commitment > 0 && {
            label: 'Commitment',
            value: `At least ${pricePerPeriod(subscription.minimum_commitment, subscription)}`,
          },
          subscription.coupon !== null && {
            label: 'Coupon',
            value: <CouponValue subscription={subscription} />,
          },
          {
            label: 'Period',
            value: (
              <DateRange start={subscription.current_period_start} end={subscription.current_period_end} />
            ),
          },
          subscription.native && {
            label: 'Run by',
            value: `${subscription.provider}, as ${subscription.provider_reference}`,
          },
          {
            label: 'Payment',
            value: subscription.collection === 'automatic' ? 'Charged automatically' : 'By invoice',
          },
          purchase_order !== null && { label: 'Purchase order', value: purchase_order },
          { label: 'Start', value: <DateTime value={subscription.starts_at} /> },
          trial_end !== null && { label: 'End of trial', value: <DateTime value={trial_end} /> },
          paused_at !== null && {
            label: 'Paused',
            value: (
              <>
                <DateTime value={paused_at} />, {subscription.pause_keeps_access ? 'with' : 'without'} access
              </>
            ),
          },
          ended_at !== null && { label: 'Ended', value: <DateTime value={ended_at} /> },
          cancel_reason !== null && { label: 'Reason', value: cancel_reason },
          { label: 'ID', value: <Copyable value={subscription.id} /> },
        ]}
      />
    </Section>
  );
}
