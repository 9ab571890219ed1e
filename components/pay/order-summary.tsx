'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { QuoteSummary } from '@/components/subscriptions/quote-summary';
import { useLocale, useTimeZone } from '@/components/ui/locale';
import type { CheckoutPage } from '@/lib/checkout/payer-views';
import type { CheckoutQuote } from '@/lib/checkout/quote';
import { formatDate } from '@/lib/core/i18n';
import { formatMoney } from '@/lib/core/money';

export function OrderHeading({ checkout: { plan, kind, invoice } }: { checkout: CheckoutPage }): ReactNode {
  const t = useTranslations('pay');
  return (
    <div className="wrap-anywhere">
      <h1 className="text-xl font-semibold tracking-tight">
        {t(`heading.${kind}`, { name: plan?.name ?? '', number: invoice?.number ?? '' })}
      </h1>
      {plan?.description && <p className="text-muted-foreground mt-1">{plan.description}</p>}
    </div>
  );
}

export function OrderSummary({ quote, stale }: { quote: CheckoutQuote; stale?: boolean }): ReactNode {
  const t = useTranslations('pay');
  const [locale, timeZone] = [useLocale(), useTimeZone()];
  const { amount_paid: paid, currency, renewal, trial_end: trialEnd } = quote;
  const notes = [
    trialEnd && t('trialUntil', { date: formatDate(trialEnd, locale, timeZone) }),
    paid > 0 && t('paidSoFar', { amount: formatMoney(paid, currency, locale) }),
  ];
  return (
    <>
      <QuoteSummary quote={{ ...quote, renewal: renewal ?? undefined }} stale={stale} />
      <p suppressHydrationWarning className="text-muted-foreground text-[13px] empty:hidden">
        {notes.filter(Boolean).join(' ')}
      </p>
    </>
  );
}
