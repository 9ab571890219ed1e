'use client';

import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import type { startStripeMove } from '@/lib/imports/stripe/operations';

export function StripeKeyForm({ submitLabel }: { submitLabel: string }): ReactNode {
  return (
    <Form<typeof startStripeMove>
      operation="stripe_move.start"
      submitLabel={submitLabel}
      className="max-w-lg"
    >
      <TextField
        name="api_key"
        type="password"
        label="Restricted key"
        placeholder="rk_…"
        required
        hint="Create one in Stripe that can read customers, payment methods, products, prices, meters, coupons, promotion codes, subscriptions, invoices, credit notes and credit grants. It is kept encrypted until you finish."
      />
    </Form>
  );
}
