import type { ReactNode } from 'react';
import { Meter } from '@/components/ui/progress';
import { formatDate } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { formatQuantity } from '@/lib/core/money';
import type { MeterView } from '@/lib/usage/entitlements/meters';
import { PackDialogs } from './pack-dialogs';

interface MeterRowProps {
  meter: MeterView;
  locale: string;
  timeZone: string;
  /** In the dashboard: whose it is, and the operator's further actions. */
  operator?: { customer: string; actions: ReactNode };
}

function Holders({
  meter: { entitlement, holders },
  locale,
}: Pick<MeterRowProps, 'meter' | 'locale'>): ReactNode {
  const { per, limit, used: pooled } = entitlement;
  return (
    <details open={per !== null} className="text-[13px]">
      <summary className="text-muted-foreground w-fit cursor-pointer">
        {translator(locale, 'usage')('byHolder')}
      </summary>
      <ul className="mt-2 grid gap-1.5">
        {holders.map(({ entity, name, used }) => (
          <li
            key={entity}
            className="grid grid-cols-[minmax(0,2fr)_minmax(0,2fr)_minmax(3rem,1fr)] items-center gap-3"
          >
            <bdi className="truncate">{name ?? entity}</bdi>
            <Meter
              label={name ?? entity}
              value={used}
              max={limit ?? Math.max(pooled, holders[0]?.used ?? 0)}
            />
            <span className="text-end">{formatQuantity(used, locale)}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}

/** One feature's use against its limit, with what can be done about it. */
export function MeterRow({ meter, locale, timeZone, operator }: MeterRowProps): ReactNode {
  const { entitlement, holders, packs, top_up: topUp } = meter;
  const { name, limit, per, credits, resets_at, overage, reason } = entitlement;
  const t = translator(locale, 'usage');
  const quantity = (value: number): string => formatQuantity(value, locale);
  const used = quantity(per ? holders.reduce((total, holder) => total + holder.used, 0) : entitlement.used);
  const figure = limit && !per ? t('usedOf', { used, limit: quantity(limit) }) : t('used', { used });
  const isStopped = reason === 'limit_reached';
  const notes = [
    per && limit !== null && `${t('each', { limit: quantity(limit) })}.`,
    credits > 0 && t('credits', { credits: quantity(credits) }),
    topUp && t('topUpOn', { threshold: quantity(topUp.threshold) }),
    resets_at && t('resets', { date: formatDate(resets_at, locale, timeZone) }),
    overage === 'charge' && !operator && t('charged'),
  ].filter(Boolean);

  return (
    <li className="flex flex-col gap-2 px-4 py-3">
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <bdi className="font-medium wrap-anywhere">{name}</bdi>
        <span>{figure}</span>
      </div>
      {Boolean(limit) && !per && <Meter label={name} value={entitlement.used} max={(limit ?? 0) + credits} />}
      {isStopped && !operator && (
        <p role="status" className="text-destructive font-medium">
          {t('reached')} {t(packs.length > 0 ? 'reachedBuy' : 'reachedUpgrade')}
        </p>
      )}
      <div className="flex flex-wrap items-center justify-between gap-2 empty:hidden">
        <p className="text-muted-foreground text-[13px]">{notes.join(' ')}</p>
        <div className="flex flex-wrap gap-2 empty:hidden">
          <PackDialogs
            customer={operator?.customer}
            feature={entitlement.feature}
            packs={packs}
            topUp={topUp}
            isUrgent={isStopped && !operator}
          />
          {operator?.actions}
        </div>
      </div>
      {holders.length > 0 && <Holders meter={meter} locale={locale} />}
    </li>
  );
}
