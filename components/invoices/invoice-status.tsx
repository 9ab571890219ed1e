import type { ReactNode } from 'react';
import { StatusBadge, type Tone } from '@/components/ui/badge';
import type { InvoiceView } from '@/lib/invoices/schemas';

function standingOf(invoice: InvoiceView): { status: string; tone?: Tone; children?: string } {
  if (invoice.awaiting_quantity) return { status: 'awaiting_quantity', tone: 'warning' };
  if (invoice.approval?.status === 'pending') return { status: 'awaiting_approval', tone: 'warning' };
  if (invoice.approval?.status === 'rejected') return { status: 'rejected' };
  if (invoice.overdue) return { status: 'overdue' };
  if (invoice.partly_paid) return { status: 'partly_paid', tone: 'warning' };
  if (invoice.status === 'uncollectible') return { status: 'uncollectible', children: 'Written off' };
  if (invoice.status === 'paid' && invoice.amount_refunded > 0) {
    // What was carried in is refunded on the invoice that it came from.
    const refundable = Math.min(invoice.amount_paid, invoice.total);
    return { status: invoice.amount_refunded < refundable ? 'partly_refunded' : 'refunded' };
  }
  return { status: invoice.status };
}

/** The one state that says most, derived ones included. */
export function InvoiceStatus({ invoice }: { invoice: InvoiceView }): ReactNode {
  return <StatusBadge {...standingOf(invoice)} />;
}
