// Plan items in words, for the pricing card.
import type { StorefrontPlan } from '@/lib/catalog/storefront-operations';
import { Decimal } from '@/lib/core/decimal';
import type { Translate } from '@/lib/core/messages';
import { formatMoney, formatQuantity } from '@/lib/core/money';
import type { Price, Tier } from '@/lib/core/pricing';

export type CardItem = StorefrontPlan['items'][number];

export interface CardWording {
  /** The messages of the `pricing` area. */
  t: Translate;
  locale: string;
  currency: string;
}

function tierPrice({ unit_amount, flat_amount }: Tier, { t, locale, currency }: CardWording): string {
  const parts = [
    Decimal(unit_amount).gt(0) && t('each', { price: formatMoney(unit_amount, currency, locale) }),
    flat_amount > 0 && formatMoney(flat_amount, currency, locale),
  ];
  return parts.filter(Boolean).join(' + ') || t('free');
}

/** Tiers count from the end of what is included, but a reader thinks in totals. */
function tierLines(tiers: Tier[], included: string, wording: CardWording): string[] {
  const { t, locale } = wording;
  const total = (quantity: string): string => formatQuantity(Decimal(included).plus(quantity), locale);
  return tiers.map((tier, index) => {
    const name =
      tier.up_to === null
        ? t('above', { quantity: total(tiers[index - 1]?.up_to ?? '0') })
        : t('upTo', { quantity: total(tier.up_to) });
    return t('labelled', { name, value: tierPrice(tier, wording) });
  });
}

function modelLines(price: Price, included: string, wording: CardWording): string[] {
  const { t, locale, currency } = wording;
  const lead = included === '0' ? '' : `${t('beyond')} `;
  switch (price.model) {
    case 'per_unit':
      return [t(lead ? 'eachFurther' : 'each', { price: formatMoney(price.unit_amount, currency, locale) })];
    case 'package':
      return [
        lead +
          t('package', {
            price: formatMoney(price.amount, currency, locale),
            size: formatQuantity(price.size, locale),
          }),
      ];
    case 'percentage':
      return [lead + t('percentage', { percent: formatQuantity(price.percent, locale) })];
    case 'graduated':
      return tierLines(price.tiers, included, wording);
    case 'volume':
      return [...tierLines(price.tiers, included, wording), t('volume')];
  }
}

function priceLines(price: Price, included: string, wording: CardWording): string[] {
  const { t, locale, currency } = wording;
  const bound = (key: string, amount: number | undefined): string[] =>
    amount === undefined ? [] : [t(key, { price: formatMoney(amount, currency, locale) })];
  return [
    ...modelLines(price, included, wording),
    ...bound('minimum', price.minimum_amount),
    ...bound('maximum', price.maximum_amount),
  ];
}

function allowance(
  { included, price, reset, overage }: CardItem,
  { t, locale }: CardWording,
): string | undefined {
  if (included === 'unlimited') return t('unlimited');
  if (included === '0' && (price || overage === 'allow')) return undefined;
  const quantity = formatQuantity(included, locale);
  if (reset === 'never') return `${quantity} ${t('once')}`;
  if (reset !== 'period') return `${quantity} ${t(`every.${reset}`, { count: 1 })}`;
  return price ? t('included', { quantity }) : quantity;
}

/** A line for the list of what a plan gives, and the small print beneath it. */
export function describeItem(item: CardItem, wording: CardWording): { title: string; notes: string[] } {
  const { t, locale } = wording;
  const { name, price, price_by, per_name, rollover } = item;
  if (item.type === 'boolean') return { title: name, notes: [] };
  const value = item.type === 'value' ? item.value : allowance(item, wording);
  const byProperty = Object.entries(price_by?.prices ?? {}).map(([property, other]) =>
    t('labelled', { name: property, value: priceLines(other, '0', wording).join(', ') }),
  );
  return {
    title: value === undefined ? name : t('labelled', { name, value }),
    notes: [
      ...(per_name ? [t('perHolder', { name: per_name })] : []),
      ...(price && item.included !== 'unlimited' ? priceLines(price, item.included, wording) : []),
      ...byProperty,
      ...(rollover ? [t('rollover', { quantity: formatQuantity(rollover.max, locale) })] : []),
    ],
  };
}

/** Where a plan has no fee of its own, the seat price is its price. */
export function headlineUnit({
  amount,
  items,
}: Pick<StorefrontPlan, 'amount' | 'items'>):
  { feature: string; name: string; unitAmount: string } | undefined {
  if (amount > 0) return undefined;
  for (const { feature, name, price, included, overage, type } of items) {
    const inAdvance = overage === 'block' || type === 'entity';
    if (price?.model === 'per_unit' && included === '0' && inAdvance)
      return { feature, name, unitAmount: price.unit_amount };
  }
  return undefined;
}
