import { DateTime } from '@/components/ui/date-time';
import { humanize } from '@/components/ui/humanize';
import { Money } from '@/components/ui/money';
import type { Column } from '@/components/ui/table';
import type { CreditNoteView } from '@/lib/invoices/schemas';

/** `between` follows the number. */
export function creditNoteColumns(...between: Column<CreditNoteView>[]): Column<CreditNoteView>[] {
  return [
    { header: 'Number', className: 'whitespace-nowrap', cell: ({ number }) => number },
    ...between,
    { header: 'Reason', cell: ({ reason }) => humanize(reason) },
    { header: 'Issued', hideBelow: 'sm', cell: ({ created_at }) => <DateTime value={created_at} /> },
    {
      header: 'Total',
      align: 'end',
      cell: ({ total, currency }) => <Money amount={total} currency={currency} />,
    },
  ];
}
