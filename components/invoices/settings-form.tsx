'use client';

import type { ReactNode } from 'react';
import { FieldRow } from '@/components/ui/field';
import { FieldList } from '@/components/ui/field-list';
import { MoneyField, NumberField, SelectField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { valueAt } from '@/components/ui/form-values';
import { CurrencyField } from '@/components/ui/region-fields';
import type { invoiceSettings } from '@/lib/invoices/settings';

const ROUNDINGS = [
  { value: 'invoice', label: 'Once for each rate' },
  { value: 'line', label: 'On each line' },
];

export function InvoiceSettingsForm({ settings }: { settings: typeof invoiceSettings.defaults }): ReactNode {
  return (
    <Form operation="settings.update_invoices" defaults={settings} success="Saved" className="gap-6">
      {({ values }) => (
        <>
          <FieldRow>
            <NumberField
              name="payment_terms_days"
              label="Days to pay"
              hint="For invoices that are sent, not charged."
              max={365}
              required
            />
            <SelectField name="tax_rounding" label="Round tax" options={ROUNDINGS} />
          </FieldRow>
          <FieldList
            name="approval_thresholds"
            label="Approval"
            hint="A one-off or recurring invoice above the amount for its currency is issued only when a second person approves it. Other currencies need no approval. Only an owner can raise or remove a threshold."
            addLabel="Add threshold"
            newItem={{ currency: 'USD' }}
          >
            {(prefix) => (
              <div className="grid grid-cols-2 gap-2">
                <CurrencyField name={`${prefix}.currency`} label="Currency" required />
                <MoneyField
                  name={`${prefix}.amount`}
                  label="Above"
                  currency={String(valueAt(values, `${prefix}.currency`) || 'USD')}
                  required
                />
              </div>
            )}
          </FieldList>
          <FieldRow>
            <NumberField
              name="quantity_reminder_days"
              label="Days between quantity requests"
              hint="While a recurring invoice waits for one."
              min={1}
              max={90}
              required
            />
            <NumberField
              name="pause_charging_after_failures"
              label="Failures before charging pauses"
              hint="In a row, on one recurring invoice."
              min={1}
              max={20}
              required
            />
          </FieldRow>
        </>
      )}
    </Form>
  );
}
