// Between a plan as the API has it and as the editor's form holds it.
import { z } from 'zod';
import type { FormValues } from '@/components/ui/form-values';
import type { PlanView } from '@/lib/catalog/plan-schemas';
import { INTERVALS, type PlanItem, planItemSchema } from '@/lib/core/pricing';
import type { PreviewedPlan } from '../plan-preview';

/** An item part-way through being typed. */
export interface ItemValues extends FormValues {
  feature: string;
  included?: string;
  overage?: PlanItem['overage'];
  price?: FormValues;
  /** Rows rather than a map, because the values are being typed too. */
  price_by?: { property?: string; rows?: { value?: string; price?: FormValues }[] };
}

export function toFormValues(plan: Partial<PlanView>): FormValues {
  const items = plan.items?.map(({ price_by, ...item }) => {
    const rows = Object.entries(price_by?.prices ?? {}).map(([value, price]) => ({ value, price }));
    return { ...item, price_by: { property: price_by?.property, rows } };
  });
  return { ...plan, items };
}

/** An unticked box must not count as a change, or saving would make a needless version. */
function toPrice(price: FormValues | undefined): FormValues | undefined {
  if (price?.charge_first_tier_at_zero !== false) return price;
  return { ...price, charge_first_tier_at_zero: undefined };
}

function toItem({ price, price_by: priceBy, ...item }: ItemValues): FormValues {
  const prices = priceBy?.rows?.map((row) => [row.value ?? '', toPrice(row.price)]) ?? [];
  const byProperty = { property: priceBy?.property, prices: Object.fromEntries(prices) };
  return { ...item, price: toPrice(price), price_by: prices.length > 0 ? byProperty : undefined };
}

const WHEN_EMPTY = { amount: 0, setup_fee: 0, minimum_commitment: 0, trial_days: 0, interval_count: 1 };

export function toPlanInput(input: FormValues): FormValues & { items: FormValues[] } {
  return { ...WHEN_EMPTY, ...input, items: ((input.items ?? []) as ItemValues[]).map(toItem) };
}

const countOrZero = z.int().min(0).catch(0);

const previewSchema = z.object({
  name: z.string().catch('New plan'),
  description: z.string().nullable().catch(null),
  product: z.string().nullable().catch(null),
  currency: z.string().catch('USD'),
  interval: z.enum(INTERVALS).catch('month'),
  interval_count: z.int().min(1).catch(1),
  amount: countOrZero,
  setup_fee: countOrZero,
  minimum_commitment: countOrZero,
  trial_days: countOrZero,
});

/** As much of the plan as makes sense so far. An item whose price is half typed shows without it. */
export function toPreview(input: FormValues): PreviewedPlan {
  const plan = toPlanInput(input);
  const items = plan.items.flatMap((item) => {
    const attempts = [
      item,
      { ...item, price_by: undefined, rollover: undefined },
      { feature: item.feature, included: item.included, overage: 'allow' },
    ];
    return attempts.map((attempt) => planItemSchema.safeParse(attempt).data).find(Boolean) ?? [];
  });
  return { ...previewSchema.parse(plan), items };
}
