import type { ReactNode } from 'react';
import { pricePerPeriod } from '@/components/subscriptions/price-per-period';
import { QuoteSummary } from '@/components/subscriptions/quote-summary';
import { Alert } from '@/components/ui/alert';
import { StatusBadge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { formatDate, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { formatMoney, formatQuantity } from '@/lib/core/money';
import type { UpcomingInvoice } from '@/lib/subscriptions/schemas';
import { SubscriptionControls, type SubscriptionControlsProps } from './subscription-controls';

export function SubscriptionCard(
  props: SubscriptionControlsProps & { upcoming: UpcomingInvoice | null },
): ReactNode {
  const { customer, subscription, upcoming, offers } = props;
  const { status, currency, scheduled_change: scheduled } = subscription;
  const locale = matchLocale(customer.locale);
  const t = translator(locale, 'portal');
  const date = formatDate(subscription.current_period_end, locale, customer.timezone);
  const nameOf = (feature: string): string =>
    offers.flatMap(({ quantities }) => quantities).find((offered) => offered.feature === feature)?.name ??
    feature;
  const holdings = [
    ...Object.entries(subscription.quantities).map(([feature, total]) => ({
      label: nameOf(feature),
      value: formatQuantity(total, locale),
    })),
    ...subscription.addons.map((addon) => ({
      label: addon.plan_name,
      value: formatQuantity(addon.quantity, locale),
    })),
  ];

  return (
    <Card className="flex flex-col gap-4 p-5">
      <div>
        <div className="flex flex-wrap items-center gap-2">
          <h2 className="text-lg font-semibold wrap-anywhere">{subscription.plan_name}</h2>
          <StatusBadge status={status} tone={status === 'suspended' ? 'danger' : undefined}>
            {t(`status.${status}`)}
          </StatusBadge>
        </div>
        <p className="text-muted-foreground">
          {pricePerPeriod(subscription.recurring_amount, subscription, locale)}
          {subscription.coupon && ` · ${t('subscription.discounted')}`}
        </p>
      </div>
      {holdings.length > 0 && <DescriptionList layout="grid" items={holdings} />}
      {subscription.cancel_at_period_end && <Alert tone="warning">{t('subscription.ends', { date })}</Alert>}
      {scheduled && (
        <Alert>
          {t('subscription.scheduled', {
            plan: scheduled.plan_name,
            price: pricePerPeriod(scheduled.recurring_amount, { ...scheduled, currency }, locale),
            date,
          })}
        </Alert>
      )}
      {upcoming && upcoming.lines.length > 0 && (
        <details>
          <summary className="w-fit rounded-sm font-medium">
            {t('subscription.nextCharge', {
              amount: formatMoney(upcoming.amount_due, currency, locale),
              date,
            })}
          </summary>
          <div className="mt-2">
            <QuoteSummary quote={upcoming} totalLabel={t('subscription.soFar')} />
          </div>
        </details>
      )}
      <SubscriptionControls {...props} />
    </Card>
  );
}
