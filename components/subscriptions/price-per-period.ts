import { matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';
import { formatMoney } from '@/lib/core/money';
import type { Offer } from '@/lib/subscriptions/offers';

/** Such as "$49.00 a month". */
export function pricePerPeriod(
  amount: number,
  { currency, interval, interval_count }: Pick<Offer, 'currency' | 'interval' | 'interval_count'>,
  locale = 'en',
): string {
  const price = formatMoney(amount, currency, matchLocale(locale));
  return translator(locale, 'subscription')(`per.${interval}`, { price, count: interval_count });
}
