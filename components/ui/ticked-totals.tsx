import type { ReactNode } from 'react';
import type { ActionError } from '@/lib/api/action-result';
import { sumAmounts } from '@/lib/core/money';
import { AmountSummary } from './confirm-dialog';
import { ErrorAlert } from './error-alert';

interface TickedTotalsProps<Row> {
  label: string;
  /** The ticked rows, as `usePreview` gives their list. */
  ticked: { data: { data: Row[] } | undefined; error: ActionError | undefined };
  /** Those that the action applies to. It refuses the rest. */
  applies: (row: Row) => boolean;
  amountOf: (row: Row) => number;
}

/** What a `BulkAction` that moves money comes to, in each currency. */
export function TickedTotals<Row extends { currency: string }>(props: TickedTotalsProps<Row>): ReactNode {
  const { label, applies, amountOf } = props;
  const { data, error } = props.ticked;
  if (!data)
    return error ? <ErrorAlert error={error} /> : <p className="text-muted-foreground">Adding up…</p>;
  const affected = data.data.filter(applies);
  const currencies = [...new Set(affected.map(({ currency }) => currency))];
  const unaffected = data.data.length - affected.length;
  return (
    <>
      {currencies.map((currency) => {
        const amounts = affected.filter((row) => row.currency === currency).map(amountOf);
        return (
          <AmountSummary key={currency} label={label} amount={sumAmounts(amounts)} currency={currency} />
        );
      })}
      {unaffected > 0 && (
        <p className="text-muted-foreground">
          This does not apply to {unaffected} of them, which will be refused.
        </p>
      )}
    </>
  );
}
