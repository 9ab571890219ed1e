// What people have let a customer off: by a credit note, a refund, a lost dispute or a void. A write-off is still owed.
import { invoices } from '@/db/schema/invoices';
import { creditOfTotal } from '@/lib/billing/credits';
import { sourceKey } from '@/lib/billing/entries';
import type { Context } from '@/lib/operation/context';
import { rowsById } from '@/lib/operation/rows';
import { creditableTotal, loadUncredited } from './credit-notes';

export interface Forgiven {
  /** By `sourceKey`, net of discount. */
  byLine: Map<string, number>;
  /** It counts a refund that is under way, and may yet fail. */
  awaitsRefund: boolean;
}

export async function loadForgiven(ctx: Context, invoiceIds: string[]): Promise<Forgiven> {
  const forgiven: Forgiven = { byLine: new Map(), awaitsRefund: false };
  for (const invoice of (await rowsById(ctx, invoices, invoiceIds)).values()) {
    const { left, notes } = await loadUncredited(ctx, invoice);
    const standing = invoice.status === 'void' ? 0 : await creditableTotal(ctx, invoice);
    const withoutNote =
      left.total > standing ? creditOfTotal(left, left.total - Math.max(standing, 0)).lines : [];
    forgiven.awaitsRefund ||= invoice.status !== 'void' && withoutNote.length > 0;

    const byNote = notes.filter(({ automatic }) => !automatic).flatMap(({ lines }) => lines);
    for (const { line, amount } of [...byNote, ...withoutNote]) {
      const key = sourceKey({ invoiceId: invoice.id, position: line });
      forgiven.byLine.set(key, (forgiven.byLine.get(key) ?? 0) + amount);
    }
  }
  return forgiven;
}
