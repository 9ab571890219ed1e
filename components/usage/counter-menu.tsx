import type { ReactNode } from 'react';
import { DateField } from '@/components/ui/date-input';
import { SelectField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu, MenuItem } from '@/components/ui/menu';
import type { setCounter } from '@/lib/usage/ingest/correction-operations';
import type { adjustCredits, createGrant } from '@/lib/usage/credits/grant-operations';
import type { MeterView } from '@/lib/usage/entitlements/meters';

/** What an operator can do to one of a customer's counters. */
export function CounterMenu({ customer, meter }: { customer: string; meter: MeterView }): ReactNode {
  const { feature, name, aggregation, per } = meter.entitlement;
  const input = { customer, feature };
  const holders = meter.holders.map(({ entity, name: holder }) => ({
    value: entity,
    label: holder ?? entity,
  }));
  return (
    <Menu label={`Actions for ${name}`}>
      <MenuItem href={`/usage/events?${new URLSearchParams(input)}`}>See events</MenuItem>
      {(aggregation === 'sum' || aggregation === 'count') && (
        <>
          <FormDialog<typeof createGrant>
            operation="grants.create"
            trigger="Grant credits"
            title={`Grant ${name}`}
            description="Free units, spent once the period's own allowance is used up."
            width="sm"
            input={input}
            submitLabel="Grant"
            success="Credits granted"
          >
            <TextField name="value" label="Units" inputMode="decimal" required />
            <DateField name="expires_at" label="Expires" optional />
            <TextField name="reason" label="Reason" optional />
          </FormDialog>
          <FormDialog<typeof adjustCredits>
            operation="grants.adjust"
            trigger="Adjust credits"
            title={`Adjust ${name} credits`}
            width="sm"
            input={input}
            submitLabel="Adjust"
            success="Credits adjusted"
          >
            <TextField
              name="value"
              label="Change"
              hint="Start with a minus sign to take units away."
              required
            />
            <TextField name="reason" label="Reason" required />
          </FormDialog>
        </>
      )}
      {(!per || holders.length > 0) && (
        <FormDialog<typeof setCounter>
          operation="usage.set_counter"
          trigger="Set or reset the counter"
          title={`Set ${name} used`}
          description="The change is recorded as an event, and the next invoice follows it."
          width="sm"
          input={input}
          defaults={{ value: '0' }}
          submitLabel="Set counter"
          success="Counter set"
        >
          {per && <SelectField name="entity" label="Holder" options={holders} />}
          <TextField name="value" label="Used" inputMode="decimal" required />
          <TextField name="reason" label="Reason" required />
        </FormDialog>
      )}
    </Menu>
  );
}
