'use client';

import { Check, Minus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { cn } from '@/components/ui/cn';
import { useLocale } from '@/components/ui/locale';
import { Money } from '@/components/ui/money';
import type { StorefrontPlan } from '@/lib/catalog/storefront-operations';
import { formatMoney } from '@/lib/core/money';
import { type CardWording, describeItem, headlineUnit } from './describe-item';

export type CardPlan = Omit<StorefrontPlan, 'key' | 'kind' | 'default' | 'trial_needs_payment_method'>;

function useWording(currency: string): CardWording {
  return { t: useTranslations('pricing'), locale: useLocale(), currency };
}

function Headline({ plan }: { plan: CardPlan }): ReactNode {
  const { t } = useWording(plan.currency);
  const unit = headlineUnit(plan);
  const large = 'text-3xl font-semibold tracking-tight';
  if (plan.amount === 0 && !unit) {
    const costsSomething = plan.minimum_commitment > 0 || plan.items.some((item) => item.price);
    return <p className={large}>{t(costsSomething ? 'payAsYouGo' : 'free')}</p>;
  }
  return (
    <div>
      <p className="flex flex-wrap items-baseline gap-x-1.5">
        <Money amount={unit?.unitAmount ?? plan.amount} currency={plan.currency} className={large} />
        <span className="text-muted-foreground">
          {t(`every.${plan.interval}`, { count: plan.interval_count })}
        </span>
      </p>
      {unit && (
        <p className="text-muted-foreground text-[13px]">
          {t(unit.feature === 'seats' ? 'perSeat' : 'eachOf', { name: unit.name })}
        </p>
      )}
    </div>
  );
}

function ItemList({ plan }: { plan: CardPlan }): ReactNode {
  const wording = useWording(plan.currency);
  if (plan.items.length === 0) return null;
  return (
    <ul className="flex flex-col gap-2.5 border-t pt-4">
      {plan.items.map((item) => {
        const { title, notes } = describeItem(item, wording);
        const Icon = item.enabled ? Check : Minus;
        return (
          <li key={item.feature} className={cn('flex gap-2', !item.enabled && 'text-muted-foreground')}>
            <Icon className={cn('mt-0.5 size-4 shrink-0', item.enabled && 'text-link')} />
            <div className="min-w-0">
              {item.enabled ? title : <s>{title}</s>}
              {notes.map((note, index) => (
                <p key={index} suppressHydrationWarning className="text-muted-foreground text-[13px]">
                  {note}
                </p>
              ))}
            </div>
          </li>
        );
      })}
    </ul>
  );
}

interface PricingCardProps {
  plan: CardPlan;
  /** The product's name, where the plan is one of its prices. */
  name?: string;
  className?: string;
  /** The button that chooses it. */
  children?: ReactNode;
}

/** A plan as a customer sees it. It reads the messages of the `pricing` area. */
export function PricingCard({ plan, name = plan.name, className, children }: PricingCardProps): ReactNode {
  const { t, locale } = useWording(plan.currency);
  const conditions = Object.entries({ setupFee: plan.setup_fee, commitment: plan.minimum_commitment });
  return (
    <article
      aria-label={name}
      className={cn(
        'bg-card flex min-w-0 flex-col gap-4 rounded-xl border p-5 wrap-anywhere shadow-xs',
        className,
      )}
    >
      <header>
        <div className="flex flex-wrap items-center justify-between gap-2">
          <h2 className="text-base font-semibold">{name}</h2>
          {plan.trial_days > 0 && <Badge tone="success">{t('trial', { days: plan.trial_days })}</Badge>}
        </div>
        {plan.description && <p className="text-muted-foreground mt-1">{plan.description}</p>}
      </header>
      <div>
        <Headline plan={plan} />
        {conditions
          .filter(([, amount]) => amount > 0)
          .map(([key, amount]) => (
            <p key={key} suppressHydrationWarning className="text-muted-foreground text-[13px]">
              {t(key, { price: formatMoney(amount, plan.currency, locale) })}
            </p>
          ))}
      </div>
      {children}
      <ItemList plan={plan} />
    </article>
  );
}
