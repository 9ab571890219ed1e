'use client';

import type { ReactNode } from 'react';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { MoneyField, NumberField, UnitPriceField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import type { FormValues } from '@/components/ui/form-values';
import type { PlanItem } from '@/lib/core/pricing';
import type { NegotiableOffer } from '@/lib/subscriptions/offers';
import { chosenPlan } from './choice';

const UNCHANGED = 'Unchanged';

/** Only the chosen plan's fields are on show, and only those are sent. */
const fieldName = (
  offers: NegotiableOffer[],
  plan: NegotiableOffer,
  position: number,
  part: string,
): string => `agreed_${offers.indexOf(plan)}_${position}_${part}`;

/** The form's input, with what was agreed for each item turned into the API's `negotiated`. */
export function withNegotiated(offers: NegotiableOffer[], input: FormValues): FormValues {
  const plan = chosenPlan(offers, input);
  const items = (plan?.priced_items ?? []).flatMap(({ item }, position): PlanItem[] => {
    const [included, unitAmount] = ['included', 'price'].map(
      (part) => plan && input[fieldName(offers, plan, position, part)],
    );
    if (included === undefined && unitAmount === undefined) return [];
    const bounds = { minimum_amount: item.price?.minimum_amount, maximum_amount: item.price?.maximum_amount };
    const price =
      unitAmount === undefined
        ? item.price
        : ({ model: 'per_unit', unit_amount: String(unitAmount), ...bounds } as const);
    return [{ ...item, included: String(included ?? item.included), price }];
  });
  const terms = { ...(input.negotiated as object | undefined), items: items.length > 0 ? items : undefined };
  const isAgreed = Object.values(terms).some((value) => value !== undefined);
  const others = Object.entries(input).filter(([name]) => !name.startsWith('agreed_'));
  return { ...Object.fromEntries(others), negotiated: isAgreed ? terms : undefined };
}

export function NegotiatedFields({
  offers,
  withSetupFee,
}: {
  offers: NegotiableOffer[];
  withSetupFee: boolean;
}): ReactNode {
  const plan = chosenPlan(offers, useForm().values);
  if (!plan) return null;
  const money = { currency: plan.currency, placeholder: UNCHANGED };
  return (
    <MoreFields label="Negotiated prices for this customer">
      <FieldRow>
        <MoneyField name="negotiated.amount" label="Fixed fee" {...money} />
        <MoneyField name="negotiated.minimum_commitment" label="Minimum per period" {...money} />
      </FieldRow>
      {withSetupFee && <MoneyField name="negotiated.setup_fee" label="Set-up fee" {...money} />}
      {plan.priced_items.map(({ name, item }, position) => (
        <FieldRow key={`${plan.key}/${item.feature}`}>
          <NumberField
            name={fieldName(offers, plan, position, 'included')}
            label={`${name}: included`}
            placeholder={item.included}
          />
          <UnitPriceField
            name={fieldName(offers, plan, position, 'price')}
            label={`${name}: price of each`}
            hint={
              item.price?.model !== 'per_unit' && "Replaces the plan's pricing with one price for every unit."
            }
            {...money}
          />
        </FieldRow>
      ))}
    </MoreFields>
  );
}
