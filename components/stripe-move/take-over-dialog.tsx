'use client';

import type { ReactNode } from 'react';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { DateTime } from '@/components/ui/date-time';
import { CheckboxField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Table } from '@/components/ui/table';
import type { StripeSubscriptionView } from '@/lib/imports/stripe/schemas';
import type { takeOverStripeSubscription } from '@/lib/imports/stripe/subscription-operations';

export function TakeOverDialog({ row }: { row: StripeSubscriptionView }): ReactNode {
  const { differences, billwright_total: total, currency } = row;
  return (
    <FormDialog<typeof takeOverStripeSubscription>
      operation="stripe_move.take_over"
      trigger="Take over"
      triggerProps={{ size: 'sm' }}
      title={`Take over from Stripe for ${row.customer_name}`}
      description={
        <>
          First cancel {row.stripe_id} in Stripe at the end of its period, on{' '}
          <DateTime value={row.period_end} />. Nothing is charged here before then.
        </>
      }
      input={{ id: row.id }}
      defaults={{ renew: !row.was_ending }}
      submitLabel="Take over"
      success="Taken over"
    >
      {total !== null && <AmountSummary amount={total} currency={currency} label="First invoice here" />}
      {differences.length > 0 && (
        <Table
          label="Differences"
          rows={differences}
          columns={[
            { header: 'Difference', className: 'wrap-anywhere', cell: ({ what }) => what },
            { header: 'Stripe', align: 'end', cell: ({ stripe }) => stripe },
            { header: 'Here', align: 'end', cell: ({ billwright }) => billwright },
          ]}
        />
      )}
      <CheckboxField
        name="renew"
        label="Renew it here"
        hint="Untick this if it was the customer who cancelled."
      />
      <CheckboxField name="accept_differences" label="Accept any differences" />
    </FormDialog>
  );
}
