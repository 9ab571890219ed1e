'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { NumberField, RadioField, SelectField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { useLocale } from '@/components/ui/locale';
import { formatMoney, formatQuantity } from '@/lib/core/money';
import type { Offer } from '@/lib/subscriptions/offers';
import { addonField, addonsFor, chosenPlan, quantitiesFor, quantityField } from './choice';

const MOST_PLANS_AS_CARDS = 6;

/** A plan, the quantities that it sells ahead, and its add-ons. `withChoice` turns them into API input. */
export function ChoiceFields({
  offers,
  quantitiesOnly,
}: {
  offers: Offer[];
  quantitiesOnly?: boolean;
}): ReactNode {
  const t = useTranslations('subscription');
  const locale = useLocale();
  const { values } = useForm();
  const plan = chosenPlan(offers, values);
  if (!plan) return <p className="text-muted-foreground">{t('noPlans')}</p>;

  const priceOf = (amount: number | string, { currency, interval, interval_count }: Offer): string =>
    t(`per.${interval}`, { price: formatMoney(amount, currency, locale), count: interval_count });
  // A plan that is priced only by the seat is not free.
  const cardPrice = (offer: Offer): string => {
    const unit = offer.quantities.find(({ included, unit_amount }) => included === '0' && unit_amount);
    if (offer.amount > 0 || !unit?.unit_amount) return priceOf(offer.amount, offer);
    return `${unit.name} × ${priceOf(unit.unit_amount, offer)}`;
  };
  const plans = offers.filter(({ kind }) => kind === 'base');
  const cards = plans.map((offer) => ({
    value: offer.key,
    label: offer.name,
    description: cardPrice(offer),
  }));

  return (
    <>
      <div hidden={quantitiesOnly}>
        {plans.length <= MOST_PLANS_AS_CARDS ? (
          <RadioField name="plan" label={t('plan')} options={cards} className="sm:grid-cols-2" />
        ) : (
          <SelectField
            name="plan"
            label={t('plan')}
            options={cards.map(({ value, label, description }) => ({
              value,
              label: `${label} · ${description}`,
            }))}
          />
        )}
      </div>
      {quantitiesFor(offers, plan, values).map(({ feature, name, included, unit_amount }) => (
        <NumberField
          key={feature}
          name={quantityField(offers, feature)}
          label={name}
          placeholder={included}
          hint={[
            included !== '0' && t('included', { quantity: formatQuantity(included, locale) }),
            unit_amount &&
              t(included === '0' ? 'each' : 'eachFurther', { price: priceOf(unit_amount, plan) }),
          ]
            .filter(Boolean)
            .join(' ')}
        />
      ))}
      {addonsFor(offers, plan).map((addon) => (
        <NumberField
          key={addon.key}
          className={quantitiesOnly ? 'hidden' : undefined}
          name={addonField(offers, addon)}
          label={t('addon', { name: addon.name })}
          placeholder="0"
          hint={t('each', { price: priceOf(addon.amount, addon) })}
        />
      ))}
    </>
  );
}
