import type { ReactNode } from 'react';
import { PricingCard } from '@/components/plans/pricing-card';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import type { StorefrontCard, StorefrontPlan } from '@/lib/catalog/storefront-operations';
import { translator } from '@/lib/core/messages';
import { INTERVALS } from '@/lib/core/pricing';
import { AddonChoices } from './addon-choices';

type Asked = Record<string, string | string[] | undefined>;

interface PricingTableProps {
  environmentId: string;
  cards: StorefrontCard[];
  locale: string;
  /** The address's query: `currency`, `interval` and `group` narrow what is shown. */
  asked: Asked;
}

const cadenceOf = ({ interval, interval_count: count }: StorefrontPlan): string =>
  count === 1 ? interval : `${count}-${interval}`;

function shortestFirst(first: StorefrontPlan, second: StorefrontPlan): number {
  return (
    INTERVALS.indexOf(first.interval) - INTERVALS.indexOf(second.interval) ||
    first.interval_count - second.interval_count
  );
}

interface SwitchProps {
  name: string;
  label: string;
  options: Map<string, string>;
  chosen: string | undefined;
  asked: Asked;
}

function Switch({ name, label, options, chosen, asked }: SwitchProps): ReactNode {
  if (options.size < 2) return null;
  return (
    <nav aria-label={label} className="bg-muted flex flex-wrap rounded-lg p-1">
      {[...options].map(([value, text]) => (
        <Link
          key={value}
          replace
          scroll={false}
          href={{ query: { ...asked, [name]: value } }}
          aria-current={value === chosen}
          className={cn(
            'rounded-md px-3 py-1.5 font-medium',
            value === chosen ? 'bg-card shadow-xs' : 'text-muted-foreground',
          )}
        >
          {text}
        </Link>
      ))}
    </nav>
  );
}

function pick(options: Map<string, string>, wanted: Asked[string]): string | undefined {
  return typeof wanted === 'string' && options.has(wanted) ? wanted : [...options.keys()][0];
}

export function PricingTable({ environmentId, cards, locale, asked }: PricingTableProps): ReactNode {
  const t = translator(locale, 'pay');
  const shown = cards.filter(({ kind, group }) => kind === 'base' && (!asked.group || group === asked.group));
  const addons = cards.filter(({ kind }) => kind === 'addon').flatMap((card) => card.plans);
  if (shown.length === 0) return <EmptyState title={t('pricing.none')} />;

  const plans = shown.flatMap((card) => card.plans);
  const currencies = new Map(plans.map(({ currency }) => [currency, currency]));
  const currency = pick(currencies, asked.currency);
  const priced = plans.filter((plan) => plan.currency === currency).sort(shortestFirst);
  const cadences = new Map(
    priced.map((plan) => [cadenceOf(plan), t(`pricing.${plan.interval}`, { count: plan.interval_count })]),
  );
  const cadence = pick(cadences, asked.interval);

  return (
    <div className="flex flex-col gap-6">
      <div className="flex flex-wrap justify-center gap-3 empty:hidden">
        <Switch
          name="interval"
          label={t('pricing.interval')}
          options={cadences}
          chosen={cadence}
          asked={asked}
        />
        <Switch
          name="currency"
          label={t('pricing.currency')}
          options={currencies}
          chosen={currency}
          asked={asked}
        />
      </div>
      <div className="flex flex-wrap justify-center gap-4">
        {shown.map((card) => {
          const inCurrency = card.plans.filter((plan) => plan.currency === currency);
          const plan = inCurrency.find((candidate) => cadenceOf(candidate) === cadence) ?? inCurrency[0];
          if (!plan) return null;
          const query = new URLSearchParams({ plan: plan.key, locale });
          return (
            <PricingCard key={plan.key} plan={plan} name={card.name} className="w-full sm:w-66">
              {/* Out of any frame, since a payment page refuses to be shown in one. */}
              <form method="post" target="_top" action={`/pay/pricing/${environmentId}/start?${query}`}>
                <Button type="submit" variant="primary" className="h-auto min-h-9 w-full whitespace-normal">
                  {t('pricing.choose', { name: card.name })}
                </Button>
                <AddonChoices plan={plan} addons={addons} locale={locale} />
              </form>
            </PricingCard>
          );
        })}
      </div>
    </div>
  );
}
