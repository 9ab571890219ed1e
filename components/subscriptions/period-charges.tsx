import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { DateRange } from '@/components/ui/date-time';
import { Money, Quantity } from '@/components/ui/money';
import { type Column, Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import type { OutputOf } from '@/lib/operation/operation';
import { listCharges } from '@/lib/subscriptions/charge-operations';

type Rated = OutputOf<typeof listCharges>;
type Usage = Rated['usage'][number];

const WAIVED_BECAUSE: Record<Usage['waived'][number]['reason'], string> = {
  trial: 'in the trial',
  hard_limit: 'past the limit',
  soft_limit: 'past a soft limit',
  spend_cap: 'past the spend cap',
};

function chargeColumns({ charges, currency }: Rated): Column<Rated['charges'][number]>[] {
  const money = (amount: number): ReactNode => <Money amount={amount} currency={currency} />;
  const columns: (Column<Rated['charges'][number]> | false)[] = [
    {
      header: 'Charge',
      cell: ({ description, period_start: start, period_end: end }) => (
        <>
          {description}
          {start && end && (
            <div className="text-muted-foreground text-xs">
              <DateRange start={start} end={end} />
            </div>
          )}
        </>
      ),
    },
    charges.some(({ discount }) => discount > 0) && {
      header: 'Discount',
      align: 'end',
      hideBelow: 'sm',
      cell: ({ discount }) => money(discount),
    },
    { header: 'Costs', align: 'end', cell: ({ amount, discount }) => money(amount - discount) },
    { header: 'Billed so far', align: 'end', cell: ({ billed }) => money(billed) },
    charges.some(({ forgiven }) => forgiven > 0) && {
      header: 'Forgiven',
      align: 'end',
      cell: ({ forgiven }) => money(forgiven),
    },
  ];
  return columns.filter((column) => column !== false);
}

function Waived({ usage, currency }: { usage: Usage; currency: string }): ReactNode {
  if (usage.waived.length === 0) return <Quantity value={0} />;
  return usage.waived.map(({ reason, quantity, amount }) => (
    <div key={reason}>
      {amount === null ? <Quantity value={quantity ?? 0} /> : <Money amount={amount} currency={currency} />}{' '}
      {WAIVED_BECAUSE[reason]}
    </div>
  ));
}

function usageColumns(currency: string): Column<Usage>[] {
  return [
    { header: 'Usage', cell: ({ name }) => name },
    { header: 'Used', align: 'end', cell: ({ used }) => <Quantity value={used} /> },
    {
      header: 'From allowance',
      align: 'end',
      hideBelow: 'sm',
      cell: ({ included }) => <Quantity value={included} />,
    },
    {
      header: 'From credits',
      align: 'end',
      hideBelow: 'sm',
      cell: ({ covered }) => <Quantity value={covered} />,
    },
    { header: 'Overage', align: 'end', cell: ({ overage }) => <Quantity value={overage} /> },
    { header: 'Waived', align: 'end', cell: (usage) => <Waived usage={usage} currency={currency} /> },
  ];
}

/** What one period costs beside what it has been billed, and where its usage went. */
export async function PeriodCharges({
  subscription,
  period,
}: {
  subscription: string;
  period?: string;
}): Promise<ReactNode> {
  const rated = await query(listCharges, { id: subscription, period });
  const linkTo = (number: number, label: string): ReactNode =>
    number >= 1 &&
    number <= rated.periods && (
      <ButtonLink size="sm" scroll={false} href={`/subscriptions/${subscription}?period=${number}`}>
        {label}
      </ButtonLink>
    );
  return (
    <Section
      title={rated.closed ? 'Earlier period' : 'This period, so far'}
      description={
        <>
          <DateRange start={rated.period_start} end={rated.period_end} />. Amounts are after discount, and
          before any tax that is added.
        </>
      }
      actions={
        <>
          {linkTo(rated.period - 1, 'Earlier')}
          {linkTo(rated.period + 1, 'Later')}
        </>
      }
    >
      <Table
        label="Charges"
        rows={rated.charges}
        columns={chargeColumns(rated)}
        empty="Nothing is charged for this period."
      />
      {rated.usage.length > 0 && (
        <Table label="Usage" rows={rated.usage} columns={usageColumns(rated.currency)} />
      )}
    </Section>
  );
}
