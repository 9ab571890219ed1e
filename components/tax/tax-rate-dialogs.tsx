import type { ReactNode } from 'react';
import { TaxClassField } from '@/components/plans/tax-class-field';
import { ActionButton } from '@/components/ui/action-button';
import { DateField } from '@/components/ui/date-input';
import { FieldRow } from '@/components/ui/field';
import { CheckboxField, SelectField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { Option } from '@/components/ui/input';
import { Menu } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import { CountryField } from '@/components/ui/region-fields';
import type { createTaxRate, deleteTaxRate, updateTaxRate } from '@/lib/tax/operations';
import type { TaxRateView } from '@/lib/tax/schemas';

function RateFields({ sellers }: { sellers: Option[] }): ReactNode {
  return (
    <>
      <FieldRow>
        <CountryField name="country" label="Customers in" required />
        <TextField
          name="region"
          label="State or region"
          hint="Its rates replace the country's."
          optional
          nullable
        />
      </FieldRow>
      <FieldRow>
        <TextField name="name" label="Tax name" placeholder="VAT" required />
        <TextField name="percent" label="Percent" inputMode="decimal" required />
      </FieldRow>
      <FieldRow>
        <DateField
          name="start_date"
          kind="day"
          label="First day"
          hint="In the customer's time zone."
          optional
          nullable
        />
        <DateField name="end_date" kind="day" label="Last day" optional nullable />
      </FieldRow>
      <CheckboxField name="inclusive" label="Prices already include it" />
      <TaxClassField hint="Name one, such as reduced, to tax only the plans and products of that class." />
      {sellers.length > 1 && (
        <SelectField name="seller" label="Seller" placeholder="Every seller" options={sellers} nullable />
      )}
    </>
  );
}

export function NewTaxRateDialog({ sellers }: { sellers: Option[] }): ReactNode {
  return (
    <FormDialog<typeof createTaxRate>
      operation="tax_rates.create"
      trigger="New rate"
      triggerProps={{ variant: 'primary' }}
      title="New tax rate"
      submitLabel="Add rate"
    >
      <RateFields sellers={sellers} />
    </FormDialog>
  );
}

export function TaxRateMenu({ rate, sellers }: { rate: TaxRateView; sellers: Option[] }): ReactNode {
  const input = { tax_rate: rate.id };
  return (
    <Can permission="settings:write">
      <Menu label={`Actions for ${rate.name} ${rate.percent}%`}>
        <FormDialog<typeof updateTaxRate>
          operation="tax_rates.update"
          trigger="Edit"
          title="Edit tax rate"
          description="Invoices that have been issued keep the old rate."
          input={input}
          defaults={rate}
        >
          <RateFields sellers={sellers} />
        </FormDialog>
        <ActionButton<typeof deleteTaxRate>
          operation="tax_rates.delete"
          input={input}
          destructive
          confirm={{
            title: `Stop charging ${rate.name} ${rate.percent}%?`,
            description: 'Invoices that have been issued keep it.',
            submitLabel: 'Delete rate',
          }}
        >
          Delete
        </ActionButton>
      </Menu>
    </Can>
  );
}
