'use client';

import type { ReactNode } from 'react';
import { SubmitButton } from '@/components/ui/base-form';
import { DateField } from '@/components/ui/date-input';
import { MoreFields } from '@/components/ui/field';
import { TextareaField, TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import type { Option } from '@/components/ui/input';
import type { CustomerView } from '@/lib/customers/schemas';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { LineFields, NEW_LINE } from './line-fields';
import { toLineInput } from './line-input';
import { EDITOR_LAYOUT, LiveTotals } from './live-totals';
import { BuyerFields, SellerField } from './party-fields';
import { OutsideReferenceFields } from './outside-reference-fields';
import { CollectionFields, DiscountFields } from './term-fields';

interface DraftEditorProps {
  sellers: Option[];
  /** The draft to edit. */
  invoice?: InvoiceView;
  /** What a new one starts with. */
  customer?: CustomerView;
  paymentTermsDays?: number;
}

export function DraftEditor({ sellers, invoice, customer, paymentTermsDays }: DraftEditorProps): ReactNode {
  const defaults = invoice
    ? { ...invoice, lines: invoice.lines.map(toLineInput) }
    : {
        customer: customer?.id,
        currency: customer?.currency ?? 'USD',
        payment_terms_days: paymentTermsDays,
        lines: [NEW_LINE],
      };
  return (
    <Form
      operation={invoice ? 'invoices.update' : 'invoices.create'}
      input={invoice && { id: invoice.id, external_reference: null }}
      defaults={defaults}
      redirectTo="/invoices/{id}"
      success="Draft saved"
      footer={false}
    >
      {({ values }) => {
        const currency = String(values.currency || 'USD');
        return (
          <div className={EDITOR_LAYOUT}>
            <div className="flex min-w-0 flex-col gap-5">
              {!invoice && <BuyerFields fixedCurrency={Boolean(customer?.currency)} />}
              <LineFields currency={currency} />
              <DiscountFields currency={currency} />
              <CollectionFields />
              <TextField name="purchase_order" label="Purchase order" maxLength={100} optional nullable />
              <TextareaField name="notes" label="Notes" hint="Printed on the invoice." optional nullable />
              <MoreFields label="Seller, expiry and outside reference">
                <SellerField sellers={sellers} />
                <DateField name="expires_at" label="Void it if still unpaid on" optional nullable />
                <OutsideReferenceFields />
              </MoreFields>
            </div>
            <LiveTotals title="Totals" currency={currency}>
              <SubmitButton>Save draft</SubmitButton>
              <p className="text-muted-foreground text-xs">
                Nothing is sent or charged until it is finalised.
              </p>
            </LiveTotals>
          </div>
        );
      }}
    </Form>
  );
}
