import type { ReactNode } from 'react';
import { pricePerPeriod } from '@/components/subscriptions/price-per-period';
import { ActionButton } from '@/components/ui/action-button';
import { Card, Section } from '@/components/ui/card';
import { translator } from '@/lib/core/messages';
import type { subscribeOwn } from '@/lib/portal/checkout-operations';
import type { PortalCustomer } from '@/lib/portal/schemas';
import type { Offer } from '@/lib/subscriptions/offers';

export function PlanChooser({ customer, offers }: { customer: PortalCustomer; offers: Offer[] }): ReactNode {
  const t = translator(customer.locale, 'portal');
  const plans = offers.filter(({ kind }) => kind === 'base');
  if (plans.length === 0) return null;
  return (
    <Section title={t('plans.title')} description={t('plans.none')}>
      <div className="grid gap-3 sm:grid-cols-2">
        {plans.map((plan) => (
          <Card key={plan.key} className="flex items-center justify-between gap-3">
            <div className="min-w-0 wrap-anywhere">
              <h3 className="font-semibold">{plan.name}</h3>
              <p className="text-muted-foreground">{pricePerPeriod(plan.amount, plan, customer.locale)}</p>
            </div>
            <ActionButton<typeof subscribeOwn>
              operation="portal.subscribe"
              input={{ plan: plan.key }}
              redirectTo="{url}"
              aria-label={`${t('plans.choose')}: ${plan.name}`}
            >
              {t('plans.choose')}
            </ActionButton>
          </Card>
        ))}
      </div>
    </Section>
  );
}
