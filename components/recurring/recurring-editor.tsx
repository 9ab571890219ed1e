'use client';

import type { ReactNode } from 'react';
import { CustomerField } from '@/components/customers/customer-picker';
import { LineFields, NEW_LINE } from '@/components/invoices/line-fields';
import { EDITOR_LAYOUT, LiveTotals } from '@/components/invoices/live-totals';
import { BuyerFields, SellerField } from '@/components/invoices/party-fields';
import { CollectionFields, DiscountFields } from '@/components/invoices/term-fields';
import { SubmitButton } from '@/components/ui/base-form';
import { DateField } from '@/components/ui/date-input';
import { FieldRow } from '@/components/ui/field';
import { NumberField, SelectField, TextareaField, TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { useForm } from '@/components/ui/form-context';
import type { FormValues } from '@/components/ui/form-values';
import type { Option } from '@/components/ui/input';
import { CurrencyField } from '@/components/ui/region-fields';
import type { CustomerView } from '@/lib/customers/schemas';
import type { RecurringInvoiceView, TemplateView } from '@/lib/recurring/schemas';
import { StartDialog } from './start-dialog';

const BLANK = { currency: 'USD', interval: 'month', interval_count: 1, lines: [NEW_LINE] };
const UNITS = ['day', 'week', 'month', 'year'].map((value) => ({ value, label: `${value}s` }));
const TIMINGS = [
  { value: 'advance', label: 'When each period starts' },
  { value: 'arrears', label: 'When each period closes' },
];

const currencyOf = (values: FormValues): string => String(values.currency || 'USD');
const hasVariableLine = (values: FormValues): boolean =>
  (values.lines as FormValues[]).some((line) => typeof line.quantity_key === 'string');

function CadenceFields(): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-4">
      <NumberField name="interval_count" label="Every" min={1} max={365} required />
      <SelectField name="interval" label="Unit" options={UNITS} />
    </div>
  );
}

function ContentFields(): ReactNode {
  const currency = currencyOf(useForm().values);
  return (
    <>
      <LineFields currency={currency} recurring />
      <DiscountFields currency={currency} />
      <CollectionFields inheritsTerms />
      <TextareaField name="notes" label="Notes" hint="Printed on each invoice." optional nullable />
    </>
  );
}

export function TemplateEditor({ template }: { template?: TemplateView }): ReactNode {
  return (
    <Form
      operation={template ? 'invoice_templates.update' : 'invoice_templates.create'}
      input={template && { id: template.id }}
      defaults={template ?? BLANK}
      redirectTo="/invoice-templates"
      submitLabel="Save template"
      success="Template saved"
      className="max-w-3xl gap-5"
    >
      <FieldRow>
        <TextField name="name" label="Name" placeholder="Monthly retainer" required />
        <CurrencyField name="currency" label="Currency" required />
      </FieldRow>
      <CadenceFields />
      <ContentFields />
    </Form>
  );
}

function whatSavingDoes(values: FormValues, isNew: boolean): string {
  if (!isNew) return 'Invoices that were already made stay as they are.';
  if (hasVariableLine(values) || values.timing === 'arrears')
    return 'The first invoice is made when the first period closes.';
  const next = values.collection === 'automatic' ? 'charged' : 'sent';
  return `The first invoice is issued and ${next} ${values.start_date ? 'on the start date' : 'at once'}.`;
}

function Summary({ isNew }: { isNew: boolean }): ReactNode {
  const { values } = useForm();
  const label = hasVariableLine(values) ? 'Fixed part of each invoice' : 'Each invoice';
  const currency = currencyOf(values);
  const outcome = whatSavingDoes(values, isNew);
  return (
    <LiveTotals title={label} currency={currency}>
      {(amount) => (
        <>
          {isNew ? (
            <StartDialog
              description={outcome}
              money={amount === undefined ? undefined : { amount, currency, label }}
            />
          ) : (
            <SubmitButton />
          )}
          <p className="text-muted-foreground text-xs">{outcome}</p>
        </>
      )}
    </LiveTotals>
  );
}

interface RecurringEditorProps {
  sellers: Option[];
  /** The one to edit. */
  recurring?: RecurringInvoiceView;
  /** What a new one starts with. */
  template?: TemplateView;
  customer?: CustomerView;
}

export function RecurringEditor({ sellers, recurring, template, customer }: RecurringEditorProps): ReactNode {
  const fresh = { ...BLANK, currency: customer?.currency ?? 'USD', ...template, customer: customer?.id };
  return (
    <Form
      operation={recurring ? 'recurring_invoices.update' : 'recurring_invoices.create'}
      // A template keeps its currency, so that a customer in another currency is refused, not repriced.
      input={
        recurring ? { id: recurring.id } : { currency: template?.currency, metadata: template?.metadata }
      }
      defaults={recurring ?? fresh}
      redirectTo="/recurring-invoices/{id}"
      success="Recurring invoice saved"
      footer={false}
    >
      {({ values }) => (
        <div className={EDITOR_LAYOUT}>
          <div className="flex min-w-0 flex-col gap-5">
            {!recurring &&
              (template ? (
                <CustomerField required />
              ) : (
                <BuyerFields fixedCurrency={Boolean(customer?.currency)} />
              ))}
            <FieldRow>
              <TextField name="name" label="Name" placeholder="Monthly retainer" required />
              {!recurring && <CadenceFields />}
            </FieldRow>
            <FieldRow>
              {!recurring && (
                <DateField name="start_date" kind="day" label="Starts" hint="Today, if empty." />
              )}
              <DateField
                name="end_date"
                kind="day"
                label="Ends"
                hint="No period starts after it."
                optional
                nullable
              />
              {!recurring && !hasVariableLine(values) && (
                <SelectField name="timing" label="Invoice" options={TIMINGS} />
              )}
            </FieldRow>
            <ContentFields />
            <TextField name="purchase_order" label="Purchase order" maxLength={100} optional nullable />
            <SellerField sellers={sellers} nullable />
          </div>
          <Summary isNew={!recurring} />
        </div>
      )}
    </Form>
  );
}
