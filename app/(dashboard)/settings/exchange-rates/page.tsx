import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateField } from '@/components/ui/date-input';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { FieldRow } from '@/components/ui/field';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Page } from '@/components/ui/page';
import { CurrencyField } from '@/components/ui/region-fields';
import {
  type deleteExchangeRate,
  listExchangeRates,
  type setExchangeRate,
} from '@/lib/reports/rate-operations';

export const metadata = { title: 'Exchange rates' };

export default function ExchangeRatesPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  const add = (
    <FormDialog<typeof setExchangeRate>
      operation="exchange_rates.set"
      trigger="Add a rate"
      triggerProps={{ variant: 'primary' }}
      title="Add a rate"
      success="Rate saved"
    >
      <FieldRow>
        <CurrencyField name="currency" label="One of" required />
        <CurrencyField name="base" label="In the reporting currency" required />
      </FieldRow>
      <FieldRow>
        <TextField name="rate" label="Is worth" inputMode="decimal" required />
        <DateField name="date" kind="day" label="From" required />
      </FieldRow>
    </FormDialog>
  );
  return (
    <Page
      title="Exchange rates"
      description="For reports only. Nothing is ever billed or paid at these rates."
      actions={add}
    >
      <DataTable
        noun="rates"
        operation={listExchangeRates}
        searchParams={searchParams}
        exportable={false}
        columns={[
          { header: 'From', cell: ({ date }) => <DateTime value={date} /> },
          { header: 'Rate', cell: ({ currency, rate, base }) => `1 ${currency} = ${rate} ${base}` },
          {
            header: '',
            cell: ({ id }) => (
              <ActionButton<typeof deleteExchangeRate>
                operation="exchange_rates.delete"
                input={{ id }}
                variant="ghost"
                size="sm"
              >
                Delete
              </ActionButton>
            ),
          },
        ]}
        empty={
          <EmptyState
            title="No rates yet"
            description="Reports keep currencies apart until you give rates to one reporting currency."
          />
        }
      />
    </Page>
  );
}
