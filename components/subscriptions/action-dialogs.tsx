'use client';

import { type ReactNode, useState } from 'react';
import { ProviderField } from '@/components/payments/provider-field';
import { CheckboxField, NumberField, RadioField, ShowWhen, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { cancel, resume } from '@/lib/collection/subscription-operations';
import type { extendSubscriptionTrial, pause, updateSubscription } from '@/lib/subscriptions/edit-operations';
import type { NegotiableOffer } from '@/lib/subscriptions/offers';
import type { ChangeQuote, SubscriptionView } from '@/lib/subscriptions/schemas';
import { ChangeDialog } from './change-dialog';
import { NegotiatedFields, withNegotiated } from './negotiated-fields';
import { CollectionFields, CouponField, TimingField } from './operator-fields';
import { QuotedFooter } from './quoted-footer';

interface DialogProps {
  subscription: SubscriptionView;
}

export function ChangeSubscriptionDialog({
  subscription,
  offers,
}: DialogProps & { offers: NegotiableOffer[] }): ReactNode {
  return (
    <ChangeDialog
      surface="dashboard"
      title="Change subscription"
      subscription={subscription}
      offers={offers}
      toInput={(input) => withNegotiated(offers, input)}
    >
      {!subscription.native && <TimingField />}
      <CheckboxField name="latest_version" label="Move to the plan's current version and list prices" />
      <NegotiatedFields offers={offers} withSetupFee={subscription.status === 'trialing'} />
    </ChangeDialog>
  );
}

export function CancelDialog({ subscription }: DialogProps): ReactNode {
  const timings = [
    { value: 'period_end', label: 'At the end of the period', description: 'It can be undone until then.' },
    { value: 'now', label: 'Now', description: 'Access ends, and usage so far is invoiced.' },
  ];
  return (
    <FormDialog<typeof cancel>
      operation="subscriptions.cancel"
      trigger="Cancel subscription"
      title="Cancel subscription"
      input={{ id: subscription.id }}
      defaults={{ timing: 'period_end' }}
      success="Subscription cancelled"
      footer={
        <QuotedFooter
          preview="subscriptions.preview_cancel"
          submitLabel="Cancel subscription"
          cancelLabel="Keep it"
          destructive
        />
      }
    >
      {subscription.status !== 'incomplete' && <RadioField name="timing" label="When" options={timings} />}
      <ShowWhen name="timing" is="now">
        {!subscription.native && <CheckboxField name="prorate" label="Credit the unused time" />}
      </ShowWhen>
      <TextField name="reason" label="Reason" optional />
    </FormDialog>
  );
}

export function RenewEarlyDialog({ subscription }: DialogProps): ReactNode {
  const [quote, setQuote] = useState<ChangeQuote>();
  return (
    <FormDialog
      operation="subscriptions.renew"
      trigger="Renew early"
      title="Renew early"
      description="A full new period starts now, with fresh allowances. The unused time is credited."
      input={{ id: subscription.id }}
      prepare={(input) => ({ ...input, as_of: quote?.as_of, expected_total: quote?.total })}
      footer={
        <QuotedFooter<ChangeQuote>
          preview="subscriptions.preview_change"
          toInput={(input) => ({ ...input, restart_period: true })}
          onQuote={setQuote}
          submitLabel="Renew now"
        />
      }
    />
  );
}

export function PauseDialog({ subscription }: DialogProps): ReactNode {
  return (
    <FormDialog<typeof pause>
      operation="subscriptions.pause"
      trigger="Pause"
      title="Pause subscription"
      description="It does not renew until it is resumed."
      input={{ id: subscription.id }}
      defaults={{ keep_access: true }}
      submitLabel="Pause"
    >
      <CheckboxField
        name="keep_access"
        label="Keep their access"
        hint="Usage during the pause is billed on resuming."
      />
    </FormDialog>
  );
}

export function ResumeDialog({ subscription }: DialogProps): ReactNode {
  return (
    <FormDialog<typeof resume>
      operation="subscriptions.resume"
      trigger="Resume"
      triggerProps={{ variant: 'primary' }}
      title="Resume subscription"
      description="If its period ran out during the pause, a new one starts now."
      input={{ id: subscription.id }}
      footer={<QuotedFooter preview="subscriptions.preview_resume" submitLabel="Resume" />}
    >
      <CheckboxField name="extend_period" label="Move the renewal later by the length of the pause" />
    </FormDialog>
  );
}

export function ExtendTrialDialog({ subscription }: DialogProps): ReactNode {
  return (
    <FormDialog<typeof extendSubscriptionTrial>
      operation="subscriptions.extend_trial"
      trigger="Extend trial"
      title="Extend trial"
      input={{ id: subscription.id }}
      defaults={{ days: 7 }}
      submitLabel="Extend"
    >
      <NumberField name="days" label="Days to add" min={1} max={730} required />
    </FormDialog>
  );
}

export function EndTrialDialog({ subscription }: DialogProps): ReactNode {
  return (
    <FormDialog
      operation="subscriptions.end_trial"
      trigger="End trial now"
      title="End trial now"
      description="The first paid period starts at once."
      input={{ id: subscription.id }}
      footer={<QuotedFooter preview="subscriptions.preview_end_trial" submitLabel="End trial" />}
    />
  );
}

export function EditBillingDialog({ subscription }: DialogProps): ReactNode {
  return (
    <FormDialog<typeof updateSubscription>
      operation="subscriptions.update"
      trigger="Edit payment terms"
      title="Edit payment terms"
      description="These apply from the next invoice."
      input={{ id: subscription.id }}
      defaults={subscription}
      success="Payment terms saved"
    >
      <CollectionFields />
      {!subscription.native && (
        <ProviderField hint="For its payment pages. A saved method is charged where it was saved." nullable />
      )}
      <TextField name="purchase_order" label="Purchase order" optional nullable />
    </FormDialog>
  );
}

export function CouponDialog({ subscription }: DialogProps): ReactNode {
  const title = subscription.coupon ? 'Replace or remove coupon' : 'Apply coupon';
  return (
    <FormDialog<typeof updateSubscription>
      operation="subscriptions.update"
      trigger={title}
      title={title}
      description="It applies from the next invoice, in place of any coupon that there is now."
      input={{ id: subscription.id }}
      success="Coupon saved"
    >
      <CouponField nullable />
    </FormDialog>
  );
}
