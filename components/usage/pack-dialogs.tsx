'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { QuotedFooter } from '@/components/subscriptions/quoted-footer';
import { ActionButton } from '@/components/ui/action-button';
import { NumberField, RadioField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { useLocale } from '@/components/ui/locale';
import { formatMoney, formatQuantity } from '@/lib/core/money';
import type { QuoteView } from '@/lib/subscriptions/schemas';
import type { PackView } from '@/lib/usage/schemas';
import type { TopUpView } from '@/lib/usage/schemas';

const OPERATIONS = {
  dashboard: {
    preview: 'credit_packs.preview_purchase',
    buy: 'credit_packs.purchase',
    redirectTo: undefined,
    setTopUp: 'top_ups.set',
    stopTopUp: 'top_ups.delete',
  },
  portal: {
    preview: 'portal.preview_pack',
    buy: 'portal.buy_pack',
    redirectTo: '{payment_url}',
    setTopUp: 'portal.set_top_up',
    stopTopUp: 'portal.delete_top_up',
  },
};

interface PackDialogsProps {
  /** Given in the dashboard. The portal knows its own. */
  customer?: string;
  feature: string;
  packs: Omit<PackView, 'metadata'>[];
  topUp: TopUpView | null;
  /** Nothing more can be used until they buy. */
  isUrgent?: boolean;
}

function PackField({ packs }: Pick<PackDialogsProps, 'packs'>): ReactNode {
  const [t, locale] = [useTranslations('usage'), useLocale()];
  const options = packs.map(({ key, name, value, amount, currency, expires_in_days: days }) => {
    const units = t('packUnits', {
      value: formatQuantity(value, locale),
      amount: formatMoney(amount, currency, locale),
    });
    return { value: key, label: name, description: days ? `${units} · ${t('packLasts', { days })}` : units };
  });
  return <RadioField name="pack" label={t('pack')} options={options} />;
}

/** Buying a pack now, and having one bought whenever few units are left. */
export function PackDialogs({ customer, feature, packs, topUp, isUrgent }: PackDialogsProps): ReactNode {
  const t = useTranslations('usage');
  const [quote, setQuote] = useState<QuoteView>();
  const operations = OPERATIONS[customer ? 'dashboard' : 'portal'];
  const whose = customer ? { customer } : {};
  return (
    <>
      {packs.length > 0 && (
        <>
          <FormDialog
            operation={operations.buy}
            trigger={t('buy')}
            triggerProps={{ size: 'sm', variant: isUrgent ? 'primary' : undefined }}
            title={t('buy')}
            input={whose}
            defaults={{ pack: packs[0]?.key }}
            prepare={(input) => ({ ...input, expected_total: quote?.total })}
            redirectTo={operations.redirectTo}
            footer={
              <QuotedFooter
                preview={operations.preview}
                onQuote={setQuote}
                note={() => t('buyNote')}
                submitLabel={t('pay')}
              />
            }
          >
            <PackField packs={packs} />
          </FormDialog>
          <FormDialog
            operation={operations.setTopUp}
            trigger={t('topUp')}
            triggerProps={{ size: 'sm' }}
            title={t('topUp')}
            description={t('topUpNote')}
            input={{ ...whose, feature }}
            defaults={topUp ? { ...topUp, threshold: String(topUp.threshold) } : { min_hours_between: 24 }}
          >
            <PackField packs={packs} />
            <TextField name="threshold" label={t('threshold')} inputMode="decimal" required />
            <NumberField name="min_hours_between" label={t('hours')} min={1} required />
          </FormDialog>
        </>
      )}
      {topUp && (
        <ActionButton
          operation={operations.stopTopUp}
          input={{ ...whose, feature }}
          size="sm"
          variant="ghost"
        >
          {t('topUpStop')}
        </ActionButton>
      )}
    </>
  );
}
