import type { ReactNode } from 'react';
import { DateRange } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Money, Quantity } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { wordingFor } from '@/lib/core/wording';
import { describeDiscount } from '@/lib/documents/line-text';
import type { InvoiceView, LineView } from '@/lib/invoices/schemas';
import { ExplainLine } from './explain-line';
import { LineDiscount } from './line-discount';
import { taxLabel, totalItems } from './totals';

function settlementOf(invoice: InvoiceView): [string, number][] {
  const { total, carried_in, carried_out, credit_applied, amount_paid, amount_due } = invoice;
  const owedBeforeCreditNotes = total + carried_in - carried_out - credit_applied - amount_paid;
  const movements: [string, number][] = [
    ['From earlier invoices', carried_in],
    ['Credit balance used', -credit_applied],
    ['Credit notes', amount_due - owedBeforeCreditNotes],
    ['Paid', -amount_paid],
    ['Carried to the next invoice', -carried_out],
  ];
  return [...movements.filter(([, amount]) => amount !== 0), ['Amount due', amount_due]];
}

export function InvoiceLines({ invoice, timeZone }: { invoice: InvoiceView; timeZone: string }): ReactNode {
  const { currency, status } = invoice;
  const words = wordingFor({ locale: 'en', timezone: timeZone }, 'documents');
  const settlement = status === 'draft' || status === 'void' ? [] : settlementOf(invoice);
  const isAwaited = ({ position }: LineView): boolean =>
    invoice.quantity_requests.some(({ quantity, lines }) => quantity === null && lines.includes(position));
  return (
    <div className="flex flex-col gap-4">
      <Table
        label="Lines"
        rows={invoice.lines}
        columns={[
          {
            header: 'Description',
            className: 'wrap-anywhere',
            cell: (line) => (
              <>
                {line.description}
                <div className="text-muted-foreground flex flex-wrap items-center gap-x-3 text-xs">
                  {line.period_start && line.period_end && (
                    <DateRange start={line.period_start} end={line.period_end} timeZone={timeZone} />
                  )}
                  {line.taxes.length > 0 && <span>{line.taxes.map(taxLabel).join(', ')}</span>}
                  <ExplainLine
                    operation="invoices.explain_line"
                    invoice={invoice.id}
                    line={{ position: line.position, description: line.description }}
                  />
                </div>
                <LineDiscount discount={describeDiscount(words, line, invoice)} />
              </>
            ),
          },
          {
            header: 'Quantity',
            align: 'end',
            cell: (line) => (isAwaited(line) ? 'Awaited' : <Quantity value={line.quantity} />),
          },
          {
            header: 'Unit price',
            align: 'end',
            hideBelow: 'sm',
            cell: ({ unit_amount }) => unit_amount && <Money amount={unit_amount} currency={currency} />,
          },
          {
            header: 'Amount',
            align: 'end',
            cell: (line) => (isAwaited(line) ? '—' : <Money amount={line.amount} currency={currency} />),
          },
        ]}
      />
      <DescriptionList
        layout="totals"
        className="w-full self-end px-3 sm:max-w-sm"
        items={[
          ...totalItems(invoice),
          ...settlement.map(([label, amount]) => ({
            label,
            value: <Money amount={amount} currency={currency} />,
          })),
        ]}
      />
    </div>
  );
}
