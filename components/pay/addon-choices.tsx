import type { ReactNode } from 'react';
import { pricePerPeriod } from '@/components/subscriptions/price-per-period';
import { Checkbox } from '@/components/ui/choice';
import type { StorefrontPlan } from '@/lib/catalog/storefront-operations';
import { translator } from '@/lib/core/messages';

interface AddonChoicesProps {
  plan: StorefrontPlan;
  addons: StorefrontPlan[];
  locale: string;
}

/** The add-ons that are billed in the plan's currency and at its interval. */
export function AddonChoices({ plan, addons, locale }: AddonChoicesProps): ReactNode {
  const fitting = addons.filter(
    ({ currency, interval, interval_count }) =>
      currency === plan.currency && interval === plan.interval && interval_count === plan.interval_count,
  );
  if (fitting.length === 0) return null;
  return (
    <fieldset className="mt-4 flex min-w-0 flex-col gap-2 text-[13px]">
      <legend className="text-muted-foreground mb-2">{translator(locale, 'pay')('pricing.addons')}</legend>
      {fitting.map((addon) => (
        <label key={addon.key} className="flex cursor-pointer gap-2">
          <Checkbox name="addon" value={addon.key} className="mt-0.5" />
          <span className="min-w-0">
            <bdi>{addon.name}</bdi>
            {addon.amount > 0 && (
              <span className="text-muted-foreground block">
                {pricePerPeriod(addon.amount, addon, locale)}
              </span>
            )}
          </span>
        </label>
      ))}
    </fieldset>
  );
}
