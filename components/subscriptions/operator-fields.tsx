'use client';

import type { ReactNode } from 'react';
import { FieldRow } from '@/components/ui/field';
import { NumberField, SelectField, ShowWhen } from '@/components/ui/fields';
import { usePreview } from '@/components/ui/use-operation';
import type { listCoupons } from '@/lib/catalog/coupon-operations';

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
