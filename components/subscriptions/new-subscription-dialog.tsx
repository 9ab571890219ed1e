'use client';

import type { ReactNode } from 'react';
import { CustomerField } from '@/components/customers/customer-picker';
import { DateField } from '@/components/ui/date-input';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { CheckboxField, NumberField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { FormValues } from '@/components/ui/form-values';
import type { NegotiableOffer } from '@/lib/subscriptions/offers';
import type { StartPreview } from '@/lib/subscriptions/schemas';
import { withChoice } from './choice';
import { ChoiceFields } from './choice-fields';
import { NegotiatedFields, withNegotiated } from './negotiated-fields';
import { CollectionFields, CouponField } from './operator-fields';
import { QuotedFooter } from './quoted-footer';

interface NewSubscriptionDialogProps {
  offers: NegotiableOffer[];
  calendarBilling: boolean;
  /** Without one, the dialog asks. */
  customer?: string;
  defaultOpen?: boolean;
}

function whatHappens({ trial_end, amount_due }: StartPreview): string {
  if (trial_end) return 'It starts with a free trial.';
  if (amount_due === 0) return 'There is nothing to pay now.';
  return 'If charged automatically, it starts once this is paid. If invoiced, it starts without waiting.';
}

export function NewSubscriptionDialog(props: NewSubscriptionDialogProps): ReactNode {
  const { offers, customer } = props;
  const toInput = (input: FormValues): FormValues => withNegotiated(offers, withChoice(offers, input));
  return (
    <FormDialog
      operation="subscriptions.create"
      trigger="New subscription"
      triggerProps={customer ? { size: 'sm' } : { variant: 'primary' }}
      defaultOpen={props.defaultOpen}
      title="New subscription"
      input={{ customer }}
      defaults={{ collection: 'automatic', calendar_billing: props.calendarBilling }}
      prepare={toInput}
      redirectTo="/subscriptions/{id}"
      footer={
        <QuotedFooter<StartPreview>
          preview="subscriptions.preview"
          toInput={(input) => (input.customer && offers.length > 0 ? toInput(input) : null)}
          note={whatHappens}
          submitLabel="Start subscription"
        />
      }
    >
      {!customer && <CustomerField required />}
      <ChoiceFields offers={offers} />
      <CollectionFields />
      <MoreFields label="Coupon, trial and start">
        <CouponField />
        <FieldRow>
          <NumberField name="trial_days" label="Trial days" placeholder="As the plan says" max={730} />
          <DateField name="starts_at" label="Start later" optional />
        </FieldRow>
        <TextField name="purchase_order" label="Purchase order" optional />
        <CheckboxField name="calendar_billing" label="Renew on the 1st, after a prorated first period" />
        <CheckboxField name="allow_unpaid" label="Start even if the customer is behind on an invoice" />
      </MoreFields>
      <NegotiatedFields offers={offers} withSetupFee />
    </FormDialog>
  );
}
