// A subscription form holds quantities by position, because a key with a dot in it cannot name a field.
import type { FormValues } from '@/components/ui/form-values';
import type { Offer } from '@/lib/subscriptions/offers';
import type { SelectionView } from '@/lib/subscriptions/schemas';

type Quantity = Offer['quantities'][number];

export interface Choice {
  plan: string;
  quantities: Record<string, number>;
  addons: { plan: string; quantity: number }[];
}

/** Every feature that some offer sells ahead. A feature's place here is its field's name. */
function featuresOf(offers: Offer[]): string[] {
  return [...new Set(offers.flatMap(({ quantities }) => quantities.map(({ feature }) => feature)))];
}

export const quantityField = (offers: Offer[], feature: string): string =>
  `bought_${featuresOf(offers).indexOf(feature)}`;
export const addonField = (offers: Offer[], addon: Offer): string => `addon_${offers.indexOf(addon)}`;

const cadenceOf = ({ interval, interval_count }: Offer): string =>
  interval === 'year' ? `${12 * interval_count} month` : `${interval_count} ${interval}`;

export function addonsFor(offers: Offer[], plan: Offer): Offer[] {
  return offers.filter(
    (offer) =>
      offer.kind === 'addon' && offer.currency === plan.currency && cadenceOf(offer) === cadenceOf(plan),
  );
}

export function chosenPlan<Plan extends Offer>(offers: Plan[], values: FormValues): Plan | undefined {
  const plans = offers.filter(({ kind }) => kind === 'base');
  return plans.find(({ key }) => key === values.plan) ?? plans[0];
}

function chosenAddons(
  offers: Offer[],
  plan: Offer,
  values: FormValues,
): { offer: Offer; quantity: number }[] {
  return addonsFor(offers, plan)
    .map((offer) => ({ offer, quantity: Number(values[addonField(offers, offer)] ?? 0) }))
    .filter(({ quantity }) => quantity > 0);
}

/** What the chosen plan and add-ons sell ahead, each feature once. */
export function quantitiesFor(offers: Offer[], plan: Offer, values: FormValues): Quantity[] {
  const all = [plan, ...chosenAddons(offers, plan, values).map(({ offer }) => offer)].flatMap(
    (offer) => offer.quantities,
  );
  return all.filter(({ feature }, index) => all.findIndex((other) => other.feature === feature) === index);
}

export function choiceDefaults(offers: Offer[], held: SelectionView): FormValues {
  const quantities = Object.entries(held.quantities).map(([feature, total]) => [
    quantityField(offers, feature),
    Number(total),
  ]);
  const addons = offers.flatMap((offer) => {
    const addon = held.addons.find(({ plan }) => plan === offer.key);
    return addon ? [[addonField(offers, offer), addon.quantity]] : [];
  });
  return { plan: held.plan, ...Object.fromEntries([...quantities, ...addons]) };
}

/** The form's input with its positional fields turned into the API's `quantities` and `addons`. */
export function withChoice(offers: Offer[], input: FormValues): FormValues & Choice {
  const plan = chosenPlan(offers, input);
  const others = Object.fromEntries(
    Object.entries(input).filter(([name]) => !/^(bought|addon)_\d+$/.test(name)),
  );
  if (!plan) return { ...others, plan: '', quantities: {}, addons: [] };
  const quantities = quantitiesFor(offers, plan, input).flatMap(({ feature }): [string, number][] => {
    const total = input[quantityField(offers, feature)];
    return typeof total === 'number' ? [[feature, total]] : [];
  });
  return {
    ...others,
    plan: plan.key,
    quantities: Object.fromEntries(quantities),
    addons: chosenAddons(offers, plan, input).map(({ offer, quantity }) => ({ plan: offer.key, quantity })),
  };
}
