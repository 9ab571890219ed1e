'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { useLocale, useTimeZone } from '@/components/ui/locale';
import { Money } from '@/components/ui/money';
import { formatDate } from '@/lib/core/i18n';
import { formatMoney, formatQuantity } from '@/lib/core/money';
import type { QuoteView, RenewalQuote } from '@/lib/subscriptions/schemas';

interface QuoteSummaryProps {
  quote: QuoteView & { renewal?: RenewalQuote };
  /** What the bottom line is called. By default it is due, or credited, today. */
  totalLabel?: ReactNode;
  /** Dims it while a newer answer is on its way. */
  stale?: boolean;
}

type Row = [label: string, amount: number, isUnderLine?: boolean];

/** What an action bills at once, line by line, and what is billed from the next renewal. */
export function QuoteSummary({ quote, totalLabel, stale }: QuoteSummaryProps): ReactNode {
  const t = useTranslations('subscription');
  const [locale, timeZone] = [useLocale(), useTimeZone()];
  const { currency, total, renewal } = quote;
  const isCredit = total < 0 && quote.amount_due === 0;
  const carried = total > 0 ? quote.amount_due + quote.credit_applied - quote.credit_set_aside - total : 0;
  const rows: Row[] = [
    ...quote.lines.flatMap((line): Row[] => [
      [line.description, line.amount],
      [t('discount'), -line.discount, true],
    ]),
    ...quote.taxes.map((tax): Row => [
      t(tax.inclusive ? 'taxIncluded' : 'tax', {
        name: tax.name,
        percent: formatQuantity(tax.percent, locale),
      }),
      tax.amount,
    ]),
    [t('creditSetAside'), quote.credit_set_aside],
    [t('carried'), carried],
    [t('creditApplied'), -quote.credit_applied],
  ];

  return (
    <div
      aria-live="polite"
      aria-busy={stale}
      className={cn('bg-muted flex flex-col gap-2 rounded-lg px-4 py-3', stale && 'blur-[2px]')}
    >
      <dl className="flex flex-col gap-1.5">
        {rows
          .filter(([, amount]) => amount !== 0)
          .map(([label, amount, isUnderLine], index) => (
            <div
              key={index}
              className={cn('flex justify-between gap-6', isUnderLine ? '-mt-1 ps-3 text-xs' : 'text-[13px]')}
            >
              <dt className="text-muted-foreground wrap-anywhere">
                <bdi>{label}</bdi>
              </dt>
              <dd>
                <Money amount={amount} currency={currency} />
              </dd>
            </div>
          ))}
        <div className="flex items-baseline justify-between gap-6 font-semibold not-first:border-t not-first:pt-2">
          <dt>{totalLabel ?? t(isCredit ? 'creditedToday' : 'dueToday')}</dt>
          <dd className="text-lg">
            <Money amount={isCredit ? -total : quote.amount_due} currency={currency} />
          </dd>
        </div>
      </dl>
      {renewal && (
        <p className="text-muted-foreground text-[13px]">
          {t('fromRenewal', {
            amount: formatMoney(renewal.total, currency, locale),
            date: formatDate(renewal.at, locale, timeZone),
          })}
        </p>
      )}
    </div>
  );
}
