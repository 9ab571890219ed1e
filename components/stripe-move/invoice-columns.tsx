import type { z } from 'zod';
import { StatusBadge } from '@/components/ui/badge';
import { DateTime } from '@/components/ui/date-time';
import { Money } from '@/components/ui/money';
import type { Column } from '@/components/ui/table';
import type { stripeInvoiceSchema } from '@/lib/imports/stripe/schemas';

export const STRIPE_INVOICE_COLUMNS: Column<z.output<typeof stripeInvoiceSchema>>[] = [
  {
    header: 'Number',
    cell: ({ number, url }) =>
      url ? (
        <a href={url} target="_blank" rel="noreferrer" className="underline underline-offset-2">
          {number}
        </a>
      ) : (
        number
      ),
  },
  { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
  { header: 'Issued', hideBelow: 'sm', cell: ({ issued_at }) => <DateTime value={issued_at} /> },
  {
    header: 'Total',
    align: 'end',
    cell: ({ total, currency }) => <Money amount={total} currency={currency} />,
  },
];
