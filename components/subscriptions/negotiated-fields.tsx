'use client';

import type { ReactNode } from 'react';
import { PriceBoundFields, PriceFields } from '@/components/plans/editor/price-fields';
import { Button } from '@/components/ui/button';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { FieldGroup, MoneyField, NumberField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import type { FormValues } from '@/components/ui/form-values';
import type { Price } from '@/lib/core/pricing';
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
  const items = (plan?.priced_items ?? []).flatMap(({ item }, position): FormValues[] => {
    const [included, price] = ['included', 'price'].map(
      (part) => plan && input[fieldName(offers, plan, position, part)],
    );
    if (included === undefined && price === undefined) return [];
    return [{ ...item, included: String(included ?? item.included), price: price ?? item.price }];
  });
  const terms = { ...(input.negotiated as object | undefined), items: items.length > 0 ? items : undefined };
  const isAgreed = Object.values(terms).some((value) => value !== undefined);
  const others = Object.entries(input).filter(([name]) => !name.startsWith('agreed_'));
  return { ...Object.fromEntries(others), negotiated: isAgreed ? terms : undefined };
}

interface AgreedPriceProps {
  name: string;
  feature: string;
  current: Price | undefined;
  currency: string;
}

/** The plan editor's price fields, starting from the price as it stands. */
function AgreedPrice({ name, feature, current, currency }: AgreedPriceProps): ReactNode {
  const { values, setValue } = useForm();
  const isAgreed = values[name] !== undefined;
  return (
    <>
      <Button
        size="sm"
        className="max-w-full self-start"
        onClick={() => setValue(name, isAgreed ? undefined : current)}
      >
        <span className="truncate">
          {isAgreed ? 'Keep' : 'Change'} the price of {feature}
        </span>
      </Button>
      {isAgreed && (
        <FieldGroup label={`${feature}: price`} hideLabel>
          <PriceFields name={name} currency={currency} />
          <PriceBoundFields name={name} currency={currency} />
        </FieldGroup>
      )}
    </>
  );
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
        <div key={`${plan.key}/${item.feature}`} className="flex flex-col gap-3 rounded-lg border p-3">
          <NumberField
            name={fieldName(offers, plan, position, 'included')}
            label={`${name}: included`}
            placeholder={item.included}
          />
          <AgreedPrice
            name={fieldName(offers, plan, position, 'price')}
            feature={name}
            current={item.price}
            currency={plan.currency}
          />
        </div>
      ))}
    </MoreFields>
  );
}
