import { z } from 'zod';
import { creditNotes, invoices } from '@/db/schema/invoices';
import { disputes, refunds } from '@/db/schema/payments';
import type { Context } from '@/lib/operation/context';
import { rowsById } from '@/lib/operation/rows';

/** By the prefix of its id: what a cause is, and where the dashboard shows it. */
const KINDS: Record<string, { type: string; pages?: string }> = {
  bkl: { type: 'bank_line', pages: '/reconciliation/lines' },
  cn: { type: 'credit_note', pages: '/invoices' },
  cus: { type: 'customer', pages: '/customers' },
  dp: { type: 'dispute', pages: '/payments' },
  inv: { type: 'invoice', pages: '/invoices' },
  pay: { type: 'payment', pages: '/payments' },
  re: { type: 'refund', pages: '/payments' },
  stl: { type: 'settlement', pages: '/payouts/settlements' },
};

export const causeSchema = z
  .object({
    id: z.string(),
    type: z.string().describe('Such as invoice, payment, refund, credit_note or settlement.'),
    number: z.string().nullable().describe('Of an invoice or a credit note.'),
    path: z.string().nullable().describe('Its page in the dashboard.'),
  })
  .meta({ id: 'Cause' });

export type Cause = z.output<typeof causeSchema>;

interface Caused {
  causeId: string;
}

/** Looks up what caused these rows, in one query for each kind. */
export async function loadCauses(ctx: Context, rows: Caused[]): Promise<(row: Caused) => Cause> {
  const idsOf = (prefix: string): string[] =>
    rows.map(({ causeId }) => causeId).filter((id) => id.startsWith(`${prefix}_`));
  const issued = await rowsById(ctx, invoices, idsOf('inv'));
  const notes = await rowsById(ctx, creditNotes, idsOf('cn'));
  const paidBack = await rowsById(ctx, refunds, idsOf('re'));
  const disputed = await rowsById(ctx, disputes, idsOf('dp'));

  return ({ causeId: id }) => {
    const kind = KINDS[id.slice(0, id.indexOf('_'))];
    const shownOn = notes.get(id)?.invoiceId ?? (paidBack.get(id) ?? disputed.get(id))?.paymentId ?? id;
    return {
      id,
      type: kind?.type ?? 'other',
      number: (issued.get(id) ?? notes.get(id))?.number ?? null,
      path: kind?.pages ? `${kind.pages}/${shownOn}` : null,
    };
  };
}
