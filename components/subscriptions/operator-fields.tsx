'use client';

import type { ReactNode } from 'react';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { MoneyField, NumberField, SelectField, ShowWhen } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { usePreview } from '@/components/ui/use-operation';
import type { listCoupons } from '@/lib/catalog/coupon-operations';
import type { Offer } from '@/lib/subscriptions/offers';
import { chosenPlan } from './choice';

export const COLLECTIONS = [
  { value: 'automatic', label: 'Charge the saved payment method' },
  { value: 'invoice', label: 'Send an invoice to pay' },
];

export function CollectionFields(): ReactNode {
  return (
    <FieldRow>
      <SelectField name="collection" label="Payment" options={COLLECTIONS} />
      <ShowWhen name="collection" is="invoice">
        <NumberField
          name="payment_terms_days"
          label="Days to pay"
          placeholder="As usual"
          max={365}
          nullable
        />
      </ShowWhen>
    </FieldRow>
  );
}

export function CouponField({ nullable }: { nullable?: boolean }): ReactNode {
  const { data } = usePreview<typeof listCoupons>('coupons.list', { limit: 100 }, 0);
  const options = data?.data.map(({ key, name }) => ({ value: key, label: name })) ?? [];
  return (
    <SelectField name="coupon" label="Coupon" placeholder="None" options={options} nullable={nullable} />
  );
}

export function NegotiatedFields({ offers }: { offers: Offer[] }): ReactNode {
  const currency = chosenPlan(offers, useForm().values)?.currency;
  if (!currency) return null;
  return (
    <MoreFields label="Negotiated prices">
      <MoneyField
        name="negotiated.amount"
        label="Price per period"
        currency={currency}
        placeholder="As the plan says"
      />
      <FieldRow>
        <MoneyField
          name="negotiated.setup_fee"
          label="Set-up fee"
          currency={currency}
          placeholder="As the plan says"
        />
        <MoneyField
          name="negotiated.minimum_commitment"
          label="Minimum commitment"
          currency={currency}
          placeholder="As the plan says"
        />
      </FieldRow>
    </MoreFields>
  );
}

const TIMINGS = [
  { value: 'now', label: 'Now, prorated' },
  { value: 'period_end', label: 'At the next renewal' },
];

export function TimingField(): ReactNode {
  return (
    <SelectField
      name="timing"
      label="When"
      placeholder="Upgrades now, downgrades as the settings say"
      options={TIMINGS}
    />
  );
}
