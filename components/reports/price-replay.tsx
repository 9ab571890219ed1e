'use client';

import { type ReactNode, useState } from 'react';
import { PriceBoundFields, PriceFields } from '@/components/plans/editor/price-fields';
import { Card } from '@/components/ui/card';
import { DateField } from '@/components/ui/date-input';
import { EmptyNote } from '@/components/ui/empty-state';
import { FieldRow } from '@/components/ui/field';
import { SelectField, TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { useForm } from '@/components/ui/form-context';
import type { Option } from '@/components/ui/input';
import { Money } from '@/components/ui/money';
import { Stat, StatGroup } from '@/components/ui/stat';
import { Table } from '@/components/ui/table';
import type { OutputOf } from '@/lib/operation/operation';
import type { replayPrice } from '@/lib/reports/price-replay';

type Replay = OutputOf<typeof replayPrice>;

function DraftFields(): ReactNode {
  const currency = String(useForm().values.currency);
  return (
    <>
      <PriceFields name="price" currency={currency} />
      <PriceBoundFields name="price" currency={currency} />
    </>
  );
}

function Outcome({ replay }: { replay: Replay }): ReactNode {
  const money = (amount: number): ReactNode => <Money amount={amount} currency={replay.currency} />;
  return (
    <div className="flex min-w-0 flex-col gap-4" aria-live="polite">
      <StatGroup>
        <Stat label="Was billed" value={money(replay.billed)} />
        <Stat
          label="Would have been"
          value={money(replay.would_pay)}
          hint={`${replay.customers_paying_more} pay more, ${replay.customers_paying_less} less`}
        />
      </StatGroup>
      <Table
        label="Largest differences"
        rows={replay.data}
        rowHref={({ customer }) => `/customers/${customer}`}
        empty="No period with this feature ended in that time."
        columns={[
          { header: 'Customer', className: 'wrap-anywhere', cell: ({ customer_name }) => customer_name },
          { header: 'Billed', align: 'end', hideBelow: 'sm', cell: ({ billed }) => money(billed) },
          { header: 'Would pay', align: 'end', cell: ({ would_pay }) => money(would_pay) },
          { header: 'Difference', align: 'end', cell: ({ difference }) => money(difference) },
        ]}
      />
    </div>
  );
}

export function PriceReplay({
  features,
  currencies,
}: {
  features: Option[];
  currencies: Option[];
}): ReactNode {
  const [replay, setReplay] = useState<Replay>();
  return (
    <div className="grid items-start gap-6 lg:grid-cols-2">
      <Card>
        <Form<typeof replayPrice>
          operation="prices.replay"
          defaults={{ currency: currencies[0]?.value, price: { model: 'per_unit' } }}
          submitLabel="Replay"
          refresh={false}
          onSuccess={setReplay}
        >
          <FieldRow>
            <SelectField name="feature" label="Feature" options={features} />
            <SelectField name="currency" label="Currency" options={currencies} />
          </FieldRow>
          <FieldRow>
            <TextField name="included" label="Included" inputMode="decimal" placeholder="As each had" />
            <DateField name="from" label="Periods ended since" hint="By default, the last 90 days." />
          </FieldRow>
          <DraftFields />
        </Form>
      </Card>
      {replay ? (
        <Outcome replay={replay} />
      ) : (
        <EmptyNote>Enter a price to see who would have paid more or less.</EmptyNote>
      )}
    </div>
  );
}
