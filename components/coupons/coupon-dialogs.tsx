'use client';

import type { ReactNode } from 'react';
import { KeyField, withKey } from '@/components/plans/key-field';
import { DateField } from '@/components/ui/date-input';
import { FieldRow, MoreFields } from '@/components/ui/field';
import {
  CheckboxField,
  CheckboxGroupField,
  MoneyField,
  NumberField,
  SelectField,
  ShowWhen,
  TextField,
} from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import type { FormValues } from '@/components/ui/form-values';
import type { Option } from '@/components/ui/input';
import { CurrencyField } from '@/components/ui/region-fields';
import type { createCoupon, updateCoupon } from '@/lib/catalog/coupon-operations';
import type { CouponView } from '@/lib/catalog/coupon-schemas';
import type { createPromotionCode } from '@/lib/catalog/promotion-code-operations';
import type { InputOf } from '@/lib/operation/operation';

const KINDS = [
  { value: 'percent', label: 'A percentage' },
  { value: 'amount', label: 'A fixed amount' },
];

const DURATIONS = [
  { value: 'once', label: 'The first billing period' },
  { value: 'cycles', label: 'Several billing cycles' },
  { value: 'months', label: 'Several months' },
  { value: 'forever', label: 'For ever' },
];

function DiscountFields(): ReactNode {
  const currency = String(useForm().values.currency || 'USD');
  return (
    <FieldRow>
      <SelectField name="takes_off" label="Takes off" options={KINDS} />
      <ShowWhen name="takes_off" is="percent">
        <TextField name="percent" label="Percent" inputMode="decimal" placeholder="20" required />
      </ShowWhen>
      <ShowWhen name="takes_off" is="amount">
        <CurrencyField name="currency" label="Currency" required />
        <MoneyField name="amount" label="Amount" currency={currency} required />
      </ShowWhen>
    </FieldRow>
  );
}

function LimitFields(): ReactNode {
  return (
    <FieldRow>
      <DateField name="expires_at" label="Closes at the start of" optional nullable />
      <NumberField name="max_redemptions" label="Most redemptions" min={1} optional nullable />
    </FieldRow>
  );
}

function RedeemingFields(): ReactNode {
  return (
    <>
      <DateField name="starts_at" label="Opens on" optional nullable />
      <LimitFields />
      <CheckboxField name="first_purchase_only" label="Only for customers who have never paid an invoice" />
    </>
  );
}

function toCoupon({ takes_off: _, plans, ...input }: FormValues): InputOf<typeof createCoupon> {
  const isLimited = Array.isArray(plans) && plans.length > 0;
  const repeats = input.duration === 'cycles' || input.duration === 'months';
  const duration = repeats ? 'repeating' : input.duration;
  return withKey({ ...input, duration, plans: isLimited ? plans : null }) as InputOf<typeof createCoupon>;
}

export function NewCouponDialog({ plans, currency }: { plans: Option[]; currency: string }): ReactNode {
  return (
    <FormDialog<typeof createCoupon>
      operation="coupons.create"
      trigger="New coupon"
      triggerProps={{ variant: 'primary' }}
      title="New coupon"
      submitLabel="Create coupon"
      defaults={{ takes_off: 'percent', currency }}
      prepare={toCoupon}
      redirectTo="/coupons/{key}"
    >
      <FieldRow>
        <TextField name="name" label="Name" placeholder="Launch offer" required autoFocus />
        <KeyField />
      </FieldRow>
      <DiscountFields />
      <FieldRow>
        <SelectField name="duration" label="Lasts for" options={DURATIONS} />
        <ShowWhen name="duration" is="cycles">
          <NumberField name="cycles" label="Billing cycles" min={1} required />
        </ShowWhen>
        <ShowWhen name="duration" is="months">
          <NumberField
            name="months"
            label="Months"
            hint="A percentage covers this time. An amount comes off each period that begins in it."
            min={1}
            required
          />
        </ShowWhen>
      </FieldRow>
      <MoreFields label="Who can redeem it">
        <RedeemingFields />
        {plans.length > 0 && (
          <CheckboxGroupField
            name="plans"
            label="Only for these plans"
            hint="With none ticked, it suits every plan."
            options={plans}
            className="sm:grid-cols-2"
          />
        )}
      </MoreFields>
    </FormDialog>
  );
}

export function EditCouponDialog({ coupon }: { coupon: CouponView }): ReactNode {
  return (
    <FormDialog<typeof updateCoupon>
      operation="coupons.update"
      trigger="Edit"
      title={`Edit ${coupon.name}`}
      description="The discount itself is fixed, because subscriptions rely on it."
      input={{ coupon: coupon.key }}
      defaults={coupon}
    >
      <TextField name="name" label="Name" required />
      <RedeemingFields />
    </FormDialog>
  );
}

export function NewCodeDialog({ coupon }: { coupon: CouponView }): ReactNode {
  return (
    <FormDialog<typeof createPromotionCode>
      operation="promotion_codes.create"
      trigger="New code"
      triggerProps={{ size: 'sm' }}
      title="New promotion code"
      description="Its limits apply on top of the coupon's own."
      submitLabel="Create code"
      input={{ coupon: coupon.key }}
    >
      <TextField
        name="code"
        label="Code"
        placeholder="SPRING20"
        hint="Customers can type it in any case."
        required
        autoFocus
      />
      <LimitFields />
    </FormDialog>
  );
}
